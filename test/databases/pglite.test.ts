import { PGlite } from "@electric-sql/pglite";
import { schema } from "typeframe";
import { DatabaseError, postgres } from "typeframe/postgres";
import { expect, it, onTestFinished, vi } from "vitest";

it("takes a statement that PGlite did not finish for an error, not for no rows", async () => {
  const client = new PGlite();
  onTestFinished(() => client.close());
  const Rows = schema({ a: "i64" });
  const db = postgres(client);
  await db.createTable("t", Rows.fromColumns({ a: [1] }));
  const table = db.table("t", Rows);
  expect((await table.collect()).height).toBe(1);

  // This is all that it gives when its engine crashes.
  vi.spyOn(client, "query").mockResolvedValue({ rows: [], fields: [], affectedRows: 0 });
  await expect(table.collect()).rejects.toThrow(DatabaseError);
});
