import { spawnSync } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { typeCheck } from "../support/compilers.js";
import { DATABASE_CLIENTS, packedProject } from "../support/packed.js";

let bare: string;
let withClients: string;

beforeAll(() => {
  bare = packedProject();
  withClients = packedProject(["@types/node", ...DATABASE_CLIENTS]);
});
afterAll(() => [bare, withClients].forEach((project) => rmSync(project, { recursive: true })));

function node(project: string, args: string[]): { status: number | null; stdout: string; stderr: string } {
  return spawnSync(process.execPath, args, { cwd: project, encoding: "utf8" });
}

const ROUND_TRIP = `duckdb().then(async (db) => {
  await db.createTable("t", frame({ a: [1, 2] }));
  console.log((await db.table("t", schema({ a: "i64" }), { key: "a" }).collect()).getColumn("a").join(), typeof postgres, typeof trino);
}).catch((error) => console.log(error.name, error.message));`;

const NAMES = {
  typeframe: "frame, schema",
  "typeframe/duckdb": "duckdb",
  "typeframe/postgres": "postgres",
  "typeframe/trino": "trino",
};

test.each([
  ["main.mjs", (from: string, names: string) => `import { ${names} } from "${from}";`],
  ["main.cjs", (from: string, names: string) => `const { ${names} } = require("${from}");`],
])("%s loads each entry point, and is told of a missing client", (file, load) => {
  const program = [...Object.entries(NAMES).map(([from, names]) => load(from, names)), ROUND_TRIP].join("\n");
  for (const project of [bare, withClients]) writeFileSync(join(project, file), program);
  expect(node(withClients, [file]).stdout).toBe("1,2 function function\n");
  expect(node(bare, [file]).stdout).toMatch(/^DatabaseError DuckDB: .*npm install @duckdb\/node-api/);
});

test("the command names the client that it lacks", () => {
  const { status, stderr } = node(bare, [
    "node_modules/typeframe/dist/cli/bin.js",
    "infer",
    "--from",
    "postgres://ada:secret@127.0.0.1/shop",
    "orders",
  ]);
  expect([status, stderr]).toEqual([
    2,
    "error: reading postgres://ada@127.0.0.1/shop needs its client, so run: npm install --save-dev pg\n",
  ]);
});

test("the types need no client, and check a key", () => {
  writeFileSync(
    join(bare, "types.ts"),
    `import { type AsyncFrame, schema } from "typeframe";
    import { duckdb } from "typeframe/duckdb";
    import { type Database, postgres } from "typeframe/postgres";
    import { trino } from "typeframe/trino";
    const Lines = schema({ order: "i64", line: "u32" });
    declare const db: Database;
    const lines: AsyncFrame<{ order: "i64"; line: "u32" }> = db.table(["sales", "lines"], Lines, { key: ["order", "line"] });
    await db.createTable("copy", lines);
    await db.insertInto("copy", Lines.fromRows([]).lazy());
    // @ts-expect-error
    db.table("lines", Lines, { key: ["order", "lime"] });
    // @ts-expect-error
    (await duckdb()).scan("*.parquet", Lines, { key: "lime" });
    // @ts-expect-error
    await db.createTable("copy", Lines);
    // @ts-expect-error
    [postgres("postgres://127.0.0.1"), trino({})];`,
  );
  expect(typeCheck(bare, ["types.ts"], "7", { skipLibCheck: false, types: [] })).toEqual([]);
});

test("the types take each real client", () => {
  writeFileSync(
    join(withClients, "types.ts"),
    `import { DuckDBConnection, DuckDBInstance } from "@duckdb/node-api";
    import { PGlite } from "@electric-sql/pglite";
    import { Client, Pool } from "pg";
    import { Trino } from "trino-client";
    import { duckdb } from "typeframe/duckdb";
    import { postgres } from "typeframe/postgres";
    import { trino } from "typeframe/trino";
    await duckdb(await DuckDBInstance.create());
    await duckdb(await DuckDBConnection.create());
    for (const client of [new Pool(), new Client(), await new Pool().connect(), new PGlite()]) postgres(client);
    await new PGlite().transaction(async (transaction) => postgres(transaction));
    trino(Trino.create({}));`,
  );
  expect(typeCheck(withClients, ["types.ts"], "7", { skipLibCheck: true, types: ["node"] })).toEqual([]);
});
