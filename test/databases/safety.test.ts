import { getEventListeners } from "node:events";
import { col, ComputeError, frame, len, schema, UnsupportedError } from "typeframe";
import { duckdb } from "typeframe/duckdb";
import { DatabaseError, postgres } from "typeframe/postgres";
import { beforeAll, describe, expect, it, onTestFinished } from "vitest";
import {
  ENGINES,
  openDuckDb,
  type Opened,
  openPglite,
  openPostgres,
  POSTGRES_URL,
  TRINO_URL,
} from "./engines.js";
import { all, failureOf, newName, useDatabase } from "./support.js";

const Ids = schema({ id: "i64" });
const range = (count: number): number[] => Array.from({ length: count }, (_, id) => id);

/** A single connection, which `execute` uses too. */
async function openDuckDbConnection(): Promise<Opened> {
  const { instance, close } = await openDuckDb();
  const connection = await instance.connect();
  return {
    db: await duckdb(connection),
    execute: async (sql) => (await connection.runAndReadAll(sql)).getRowsJson(),
    close,
  };
}

async function openPostgresClient(): Promise<Opened> {
  const { pool, close } = await openPostgres();
  const client = await pool.connect();
  return {
    db: postgres(client),
    execute: async (text) => (await client.query({ text, rowMode: "array" })).rows,
    close: () => (client.release(), close()),
  };
}

const SINGLE = [
  ...(POSTGRES_URL ? [{ name: "a pg Client", dialect: "postgres", open: openPostgresClient }] : []),
  ...(POSTGRES_URL || TRINO_URL
    ? []
    : [{ name: "a DuckDB connection", dialect: "duckdb", open: openDuckDbConnection }]),
];

describe.each([...ENGINES, ...SINGLE])("safety on $name", ({ open, dialect }) => {
  const opened = useDatabase(open);
  beforeAll(() => opened.db.createTable("ids", frame({ id: range(3000) })));
  const ids = () => opened.db.table("ids", Ids, { key: "id" });
  const exists = (name: string): Promise<boolean> =>
    opened.execute(`SELECT 1 FROM ${name}`).then(
      () => true,
      () => false,
    );

  it("runs many queries and writes at once", async () => {
    const names = range(3).map(newName);
    const counts = range(5).map(async (limit) => (await ids().filter(col("id").lt(limit)).collect()).height);
    const heights = range(2).map(async () =>
      (await all(ids().batches({ batchRows: 700 }))).flatMap((batch) => batch.getColumn("id")),
    );
    const writes = names.map((name, id) => opened.db.createTable(name, frame({ id: [id] })));
    const refused = failureOf(opened.db.createTable("ids", frame({ id: [1] })));
    expect(await Promise.all(counts)).toEqual(range(5));
    expect(await Promise.all(heights)).toEqual([range(3000), range(3000)]);
    expect(await refused).toBeInstanceOf(DatabaseError);
    await Promise.all(writes);
    for (const [id, name] of names.entries())
      expect((await opened.db.table(name, Ids).collect()).item()).toBe(id);
  });

  it("takes other statements between two batches", async () => {
    const name = newName();
    await opened.db.createTable(name, Ids.fromRows([]));
    for await (const batch of ids().batches({ batchRows: 1100 })) {
      await opened.db.insertInto(name, batch);
      await expect(opened.execute("SELECT no_such_column")).rejects.toThrow();
    }
    expect((await opened.db.table(name, Ids, { key: "id" }).collect()).getColumn("id")).toEqual(range(3000));
  });

  it("frees its connection when batches are left early", async () => {
    // This is more than a pool has.
    for (const _ of range(dialect === "trino" ? 1 : 12)) {
      const batches = ids().batches({ batchRows: 1 });
      await batches.next();
      await batches.return();
    }
    if (dialect === "postgres")
      expect(await opened.execute("SELECT name FROM pg_cursors WHERE name <> ''")).toEqual([]);
    expect((await ids().collect()).height).toBe(3000);
  });

  it("stops at a signal, with its reason, and stops listening", async () => {
    const controller = new AbortController();
    const { signal } = controller;
    await ids().collect({ signal });
    const batches = ids().batches({ batchRows: 1000, signal });
    await batches.next();
    controller.abort(new Error("enough"));
    const name = newName();
    for (const work of [
      () => all(batches),
      () => ids().collect({ signal }),
      () => opened.db.createTable(name, ids(), { signal }),
    ]) {
      expect(await failureOf(work())).toBe(signal.reason);
    }
    expect(await exists(name)).toBe(false);
    expect(getEventListeners(signal, "abort")).toEqual([]);
  });

  it("gives a ComputeError for an overflow and for a strict cast", async () => {
    const overflow = ids().select(col("id").mul(2n ** 62n));
    const negative = ids().select(col("id").sub(1).cast("u32"));
    const notANumber = ids().select(col("id").cast("str").str.replace("7", "x").cast("i64"));
    for (const failing of [overflow, negative, notANumber])
      expect(await failureOf(failing.collect())).toBeInstanceOf(ComputeError);
    expect(await failureOf(all(overflow.batches()))).toBeInstanceOf(ComputeError);
  });

  it("leaves no table behind when createTable fails", async () => {
    const sources = [
      ids().select(col("id").mul(2n ** 62n)),
      frame({ s: [...range(2100).map(String), "\ud800"] }),
    ];
    for (const source of sources) {
      const name = newName();
      await expect(opened.db.createTable(name, source)).rejects.toThrow();
      expect(await exists(name)).toBe(false);
    }
  });

  it.runIf(dialect !== "trino")("adds no row when insertInto fails after its first statement", async () => {
    const name = newName();
    await opened.db.createTable(name, frame({ s: ["kept"] }));
    const long = "x".repeat(dialect === "duckdb" ? 1 : 1000);
    await expect(
      opened.db.insertInto(name, frame({ s: [...range(4200).map(() => long), "\ud800"] })),
    ).rejects.toThrow(/surrogate/);
    expect(await opened.execute(`SELECT s FROM ${name}`)).toEqual([["kept"]]);
  });

  it("streams from another database, and refuses to join it", async () => {
    const other = await duckdb();
    onTestFinished(other.close);
    await other.createTable("copy", ids());
    const copy = other.table("copy", Ids, { key: "id" });
    expect(() => ids().join(copy, { on: "id" })).toThrow(UnsupportedError);
    const name = newName();
    await opened.db.createTable(name, copy.filter(col("id").ge(1000)));
    expect((await opened.db.table(name, Ids).select(len()).collect()).item()).toBe(2000);
  });

  it.each([1, 2])("copies at once in a ring with %i single connections", async (count) => {
    const ring = [opened.db];
    for (let index = 0; index < count; index++) {
      const { db, close } = await openDuckDbConnection();
      onTestFinished(close);
      await db.createTable("ids", ids());
      ring.push(db);
    }
    const name = newName();
    await Promise.all(ring.map((db, index) => db.createTable(name, ring.at(index - 1)!.table("ids", Ids))));
    for (const db of ring) expect((await db.table(name, Ids).select(len()).collect()).item()).toBe(3000);
  });
});

const IN_TRANSACTIONS = [
  ...SINGLE,
  ...(POSTGRES_URL || TRINO_URL ? [] : [{ name: "PGlite", open: openPglite }]),
];

describe.each(IN_TRANSACTIONS)("the user's own transaction on $name", ({ open }) => {
  const opened = useDatabase(open);

  it("is seen, joined and left open", async () => {
    const { db, execute } = opened;
    await execute("CREATE TABLE ids (id BIGINT NOT NULL)");
    const ids = db.table("ids", Ids, { key: "id" });
    await execute("BEGIN");
    await execute("INSERT INTO ids VALUES (1)");
    await db.insertInto("ids", frame({ id: [2] }));
    await db.createTable("made", ids);
    await expect(
      db.createTable("half", frame({ s: [...range(2100).map(String), "\ud800"] })),
    ).rejects.toThrow(/surrogate/);
    await expect(db.table("half", schema({ s: "str" })).collect()).rejects.toThrow(/has no table/);
    expect((await all(ids.batches({ batchRows: 1 }))).map((batch) => batch.item())).toEqual([1, 2]);
    await execute("ROLLBACK");
    expect((await ids.collect()).height).toBe(0);
    await expect(db.table("made", Ids).collect()).rejects.toThrow(/has no table/);
  });

  it("outlasts close, after which frames do not run", async () => {
    const ids = opened.db.table("ids", Ids);
    await opened.db.close();
    await expect(ids.collect()).rejects.toThrow(/has been closed/);
    await expect(opened.db.createTable("late", frame({ id: [1] }))).rejects.toThrow(/has been closed/);
    expect(await opened.execute("SELECT 1")).toEqual([[1]]);
  });
});
