import { inspect } from "node:util";
import pg from "pg";
import { col, frame, schema } from "typeframe";
import { DatabaseError, postgres } from "typeframe/postgres";
import { beforeAll, describe, expect, it, onTestFinished, vi } from "vitest";
import { openPostgres, POSTGRES_URL } from "../databases/engines.js";
import { all, failureOf, useDatabase } from "../databases/support.js";

const Ids = schema({ id: "i64" });
const MaybeIds = schema({ id: "i64?" });

describe.runIf(POSTGRES_URL)("a PostgreSQL server", () => {
  const opened = useDatabase(openPostgres);
  beforeAll(async () => {
    await opened.execute(
      "CREATE TABLE ids (id bigint PRIMARY KEY); INSERT INTO ids SELECT generate_series(1, 1000)",
    );
    await opened.execute("CREATE VIEW sleepy AS SELECT 1 AS id FROM pg_sleep(600)");
  });

  /** A pool of one connection, or a client, whose sessions have a name of their own. */
  async function connect(
    kind: "pool" | "client",
  ): Promise<{ client: pg.Pool; sessions: (what: string) => Promise<unknown[]> }> {
    const config = { ...opened.config, application_name: crypto.randomUUID() };
    const client =
      kind === "pool" ? new pg.Pool({ ...config, max: 1 }) : new pg.Client(config).on("error", () => {});
    if (client instanceof pg.Client) await client.connect();
    onTestFinished(() => client.end());
    const sessions = async (what: string): Promise<unknown[]> =>
      (
        await opened.execute(`SELECT ${what} FROM pg_stat_activity WHERE application_name = $1`, [
          config.application_name,
        ])
      ).flat();
    return { client: client as pg.Pool, sessions };
  }

  const until = (check: () => Promise<void>): Promise<void> => vi.waitFor(check, { timeout: 60_000 });

  describe.each(["pool", "client"] as const)("through a %s", (kind) => {
    it.each(["collect", "batches", "createTable"])(
      "cancels %s on the server, and leaves the connection fit for use",
      async (method) => {
        const { client, sessions } = await connect(kind);
        const db = postgres(client);
        const sleepy = db.table("sleepy", MaybeIds);
        const controller = new AbortController();
        const { signal } = controller;
        const failure = failureOf(
          method === "collect"
            ? sleepy.collect({ signal })
            : method === "batches"
              ? all(sleepy.batches({ signal }))
              : db.createTable("never", sleepy, { signal }),
        );
        await until(async () => expect(await sessions("wait_event")).toEqual(["PgSleep"]));
        controller.abort(new Error("enough"));
        expect((await failure).message).toBe("enough");
        await until(async () => expect(await sessions("wait_event")).not.toContain("PgSleep"));
        expect((await client.query("SELECT to_regclass('never') AS found")).rows).toEqual([{ found: null }]);
      },
    );

    it("fails when the connection is lost between two batches", async () => {
      const { client, sessions } = await connect(kind);
      const batches = postgres(client).table("ids", Ids).batches({ batchRows: 10 });
      await batches.next();
      await sessions("pg_terminate_backend(pid, 30000)");
      expect(await failureOf(all(batches))).toBeInstanceOf(DatabaseError);
      if (kind === "pool") expect((await postgres(client).table("ids", Ids).collect()).height).toBe(1000);
    });

    it("fails when the connection is lost in a statement", async () => {
      const { client, sessions } = await connect(kind);
      const failure = failureOf(postgres(client).table("sleepy", MaybeIds).collect());
      await until(async () => expect(await sessions("wait_event")).toEqual(["PgSleep"]));
      await sessions("pg_terminate_backend(pid)");
      expect(await failure).toMatchObject({ name: "DatabaseError", code: "57P01" });
    });

    it("leaves no cursor, transaction or setting behind when batches are left early", async () => {
      const { client, sessions } = await connect(kind);
      const settings = async (): Promise<unknown> =>
        (await client.query("SELECT name, setting FROM pg_settings")).rows;
      const before = await settings();
      for await (const batch of postgres(client).table("ids", Ids, { key: "id" }).batches({ batchRows: 2 })) {
        expect(batch.getColumn("id")).toEqual([1, 2]);
        break;
      }
      expect(await sessions("state")).toEqual(["idle"]);
      expect((await client.query("SELECT name FROM pg_cursors")).rows).toEqual([]);
      expect(await settings()).toEqual(before);
    });
  });

  it("does not cancel the user's statement in place of one that waits behind it", async () => {
    const { client } = await connect("client");
    const ids = postgres(client).table("ids", Ids);
    await ids.collect();
    const theirs = client.query("SELECT 7 AS seven FROM pg_sleep(1)");
    const ours = failureOf(ids.collect({ signal: AbortSignal.timeout(50) }));
    expect((await theirs).rows).toEqual([{ seven: 7 }]);
    expect((await ours).name).toBe("TimeoutError");
  });

  it("neither uses nor changes the user's type parsers, and relies on no setting", async () => {
    const options = `${opened.config.options} -c extra_float_digits=-5 -c DateStyle=German -c IntervalStyle=sql_standard -c standard_conforming_strings=off`;
    const pool = new pg.Pool({ ...opened.config, options, types: { getTypeParser: () => () => "theirs" } });
    onTestFinished(() => pool.end());
    const Exact = schema({
      x: "f64",
      day: "date",
      at: "datetime[Asia/Tokyo]",
      span: "duration",
      text: "str",
    });
    const rows = Exact.fromRows([
      { x: 0.1 + 0.2, day: "2026-03-04", at: "2026-03-04T05:06:07.000008Z", span: "-36h", text: "a\\b" },
    ]);
    await postgres(pool).createTable("exact", rows);
    expect((await postgres(pool).table("exact", Exact).collect()).equals(rows)).toBe(true);
    expect((await pool.query("SELECT 'a' AS a")).rows).toEqual([{ a: "theirs" }]);
  });

  it("shows no password", async () => {
    const url = new URL(POSTGRES_URL!);
    url.password = "wrong-secret";
    const pool = new pg.Pool({ connectionString: url.href });
    onTestFinished(() => pool.end());
    const db = postgres(pool);
    const ids = db.table("ids", Ids).filter(col("id").gt(1));
    const errors = await Promise.all(
      [ids.collect(), all(ids.batches()), db.createTable("t", frame({ a: [1] }))].map(failureOf),
    );
    for (const error of errors) expect(error).toMatchObject({ name: "DatabaseError", code: "28P01" });
    expect(inspect([errors, ids, db], { depth: null, showHidden: true })).not.toContain("wrong-secret");
  });
});
