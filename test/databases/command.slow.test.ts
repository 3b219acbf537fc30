import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { DuckDBInstance } from "@duckdb/node-api";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import type { DataFinding, Report } from "../../src/cli/report/finding.js";
import { TSCONFIG, typeframe, workIn, write } from "../cli/support.js";
import { DATABASE_CLIENTS, packedProject } from "../support/packed.js";
import { openPostgres, openTrino, POSTGRES_URL, TRINO_URL } from "./engines.js";

interface Live {
  readonly url: string;
  execute(sql: string): Promise<unknown>;
  close(): Promise<void>;
}

const DATABASES: { name: string; open(): Promise<Live> }[] = [];

if (POSTGRES_URL) {
  DATABASES.push({
    name: "PostgreSQL",
    async open() {
      const { config, execute, close } = await openPostgres();
      return { url: `${POSTGRES_URL}?options=${encodeURIComponent(config.options!)}`, execute, close };
    },
  });
}
if (TRINO_URL) {
  DATABASES.push({
    name: "Trino",
    async open() {
      const { schema, execute, close } = await openTrino();
      return { url: `trino://test@${new URL(TRINO_URL!).host}/memory/${schema}`, execute, close };
    },
  });
}
if (DATABASES.length === 0) {
  DATABASES.push({
    name: "DuckDB",
    open: async () => ({
      url: "duckdb:shop.duckdb",
      async execute(sql) {
        const instance = await DuckDBInstance.create("shop.duckdb");
        const connection = await instance.connect();
        await connection.run(sql).finally(() => (connection.closeSync(), instance.closeSync()));
      },
      close: async () => {},
    }),
  });
}

workIn(() => packedProject(DATABASE_CLIENTS));

describe.each(DATABASES)("infer --from $name", ({ name, open }) => {
  let live: Live;
  beforeAll(async () => void (live = await open()));
  afterAll(() => live.close());

  it("writes a schema for each table, from the catalog", async () => {
    // Trino's memory catalog has no NOT NULL.
    const [notNull, mark] = name === "Trino" ? ["", "?"] : ["NOT NULL", ""];
    await live.execute(
      `CREATE TABLE order_lines (id BIGINT ${notNull}, price DECIMAL(9, 2) ${notNull}, note VARCHAR(9), seen TIMESTAMP WITH TIME ZONE, opens TIME)`,
    );
    await live.execute("CREATE VIEW cheap AS SELECT ARRAY[id] AS ids FROM order_lines");
    const { status, stdout, stderr } = await typeframe("infer --from env:DB order_lines cheap", {
      DB: live.url,
    });
    expect(stderr).toMatch(
      /^warning: table 'order_lines': column 'opens' is left out, since no dtype holds time.*\n$/i,
    );
    expect([status, stdout]).toEqual([
      0,
      `import { listOf, schema, type Row } from "typeframe";

export const OrderLines = schema({
  id: "i64${mark}",
  price: "decimal[2]${mark}",
  note: "str?",
  seen: "datetime?",
});

export type OrderLinesRow = Row<typeof OrderLines>;

export const Cheap = schema({
  ids: listOf("i64?").nullable(),
});

export type CheapRow = Row<typeof Cheap>;
`,
    ]);
  });

  it("finds enums in the rows when asked, and in the catalog", async () => {
    await live.execute(
      "CREATE TABLE skies AS SELECT * FROM (VALUES ('sun', 'a'), ('rain', 'b'), ('sun', 'c')) AS t(sky, note)",
    );
    await typeframe([
      "infer",
      "--from",
      live.url,
      "skies",
      "--enums",
      "--name",
      "Weather",
      "--out",
      "weather.ts",
    ]);
    expect(readFileSync("weather.ts", "utf8")).toContain(
      'Weather = schema({\n  sky: enumOf("rain", "sun").nullable(),\n  note: "str?",',
    );
    if (name === "Trino") return;
    const type =
      name === "DuckDB"
        ? "ENUM('it''s', 'big') NOT NULL"
        : "varchar(9) NOT NULL CHECK (size IN ('it''s', 'big'))";
    await live.execute(`CREATE TABLE sizes (size ${type})`);
    expect((await typeframe(["infer", "--from", live.url, "sizes"])).stdout).toContain(
      `size: enumOf("it's", "big"),`,
    );
  });

  it("names a table that is not there", async () => {
    const { status, stderr } = await typeframe(["infer", "--from", live.url, "absent"]);
    expect([status, stderr]).toEqual([2, expect.stringMatching(/has no table or view 'absent'\n$/)]);
  });
});

const SOURCES = {
  "tsconfig.json": TSCONFIG,
  "src/schema.ts": `import { enumOf, schema } from "typeframe";
export const Orders = schema({ id: "i64", qty: "i64", status: enumOf("open", "paid") }).withRules(({ col, expr }) => ({
  uniqueId: col("id").isUnique(),
  positive: expr("qty > 0"),
  rising: col("id").diff().ge(0),
}));`,
  "src/plain.ts": `import { schema } from "typeframe";
export const Ids = schema({ id: "i64" });`,
  "src/report.ts": `import { col } from "typeframe";
import { Orders } from "./schema.js";
export const large = Orders.query().filter(col("qty").gt(9));`,
};

function configure(...tables: object[]): void {
  const entry = { from: "env:DB", schema: "src/schema.ts#Orders", options: { key: "id" } };
  write({ ...SOURCES, "typeframe.config.json": { tables: tables.map((table) => ({ ...entry, ...table })) } });
}

describe.each(DATABASES)("check of the tables of $name", ({ name, open }) => {
  let live: Live;
  let report: Report;
  let status: number | null;
  const findingsOf = (table: string): DataFinding[] =>
    (report.findings as DataFinding[]).filter((finding) => finding.table === table);
  const summariesOf = (table: string): unknown[] =>
    findingsOf(table).map(({ severity, kind, rule, column, count }) => [
      severity,
      kind,
      rule ?? column,
      count,
    ]);

  beforeAll(async () => {
    live = await open();
    const create = (table: string, columns: string, rows: string): Promise<unknown> =>
      live.execute(`CREATE TABLE ${table} AS SELECT * FROM (VALUES ${rows}) AS t(${columns})`);
    await create("clean", "id, qty, status", "(1, 1, 'open'), (2, 5, 'paid')");
    await create(
      "dirty",
      "id, qty, status",
      "(1, 0, 'open'), (1, NULL, 'Paid'), (2, -1, 'lost'), (3, -2, 'lost')",
    );
    await create("retyped", "id, qty, status, note", "(1, 'many', 'open', 'x')");
    await create("orders", "id, qty, status", "(1, 1, 'open'), (2, 5, 'paid'), (3, 1, 'paid')");
    if (name === "Trino")
      await live.execute("CREATE VIEW renamed AS SELECT id, qty AS quantity, status FROM orders");
    else
      await live.execute(
        "ALTER TABLE orders RENAME COLUMN qty TO quantity; ALTER TABLE orders RENAME TO renamed",
      );
    configure(...["clean", "dirty", "retyped", "renamed", "absent"].map((table) => ({ table })), {
      table: ["clean"],
      options: {},
    });
    // Rules are found by running their module, which only the built command can do.
    const args = ["node_modules/typeframe/dist/cli/bin.js", "check", "--format", "json"];
    const outcome = spawnSync(process.execPath, args, { env: { DB: live.url }, encoding: "utf8" });
    expect(outcome.stderr).toBe("");
    [report, status] = [JSON.parse(outcome.stdout) as Report, outcome.status];
  });
  afterAll(() => live.close());

  it("fails, and says how much it checked", () => {
    expect([status, report.summary.tables, report.summary.rows]).toEqual([1, 6, 2 + 4 + 1 + 3 + 2]);
    expect(JSON.stringify(report)).not.toContain(new URL(live.url).password || "no password");
  });

  it("passes a table that fits, and warns of a rule that needs a key", () => {
    expect(summariesOf("clean")).toEqual([["warning", "unchecked-rule", "rising", 1]]);
  });

  it("counts nulls, values outside an enum, and the rows that break each rule", () => {
    expect(summariesOf("dirty")).toEqual([
      ["error", "null", "qty", 1],
      ["error", "unknown-enum-value", "status", 3],
      ["error", "refinement", "uniqueId", 2],
      ["error", "refinement", "positive", 3],
    ]);
    expect(findingsOf("dirty")[1].values).toEqual([
      { value: "lost", count: 2 },
      { value: "Paid", count: 1 },
    ]);
  });

  it("tells of another type, another column and a table that is gone", () => {
    expect(summariesOf("retyped")).toEqual([
      ["error", "wrong-dtype", "qty", 1],
      ["warning", "extra-column", "note", 1],
      ["warning", "unchecked-rule", "positive", 1],
    ]);
    expect(summariesOf("absent")).toEqual([["error", "no-table", undefined, 1]]);
  });

  it("points from a renamed column to each line that uses it", () => {
    const [{ message, suggestion, uses }] = findingsOf("renamed");
    expect([message, suggestion]).toEqual([
      "table 'renamed': column 'qty' is missing; was it renamed to 'quantity'?",
      "quantity",
    ]);
    expect(uses.map(({ file, line }) => `${file}:${line}`)).toEqual(
      expect.arrayContaining(["src/report.ts:3", "src/schema.ts:4"]),
    );
  });

  it.runIf(name !== "Trino")("only reads", async () => {
    await live.execute("CREATE SEQUENCE counter");
    await live.execute("CREATE VIEW writing AS SELECT nextval('counter') AS id");
    configure({ table: "writing", schema: "src/plain.ts#Ids" });
    const outcome = await typeframe("check --only data", { DB: live.url });
    expect([outcome.status, outcome.stderr]).toEqual([
      2,
      expect.stringMatching(/^error: cannot read .*read.only/is),
    ]);
  });
});

describe("a password", () => {
  const SECRET = "s3cret-and-long-enough-to-be-clipped-in-the-middle-of-a-message";
  let host: string;
  // It hangs up on everyone.
  const server = createServer((socket) => socket.destroy());
  beforeAll(async () => {
    await once(server.listen(0, "127.0.0.1"), "listening");
    host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  });
  afterAll(() => void server.close());

  async function expectRefusal(args: string, message: RegExp | string, env = {}): Promise<void> {
    const { status, stdout, stderr } = await typeframe(args, env);
    expect([status, stdout]).toEqual([2, ""]);
    expect(stderr).toMatch(message);
    expect(stderr).not.toMatch(/s3cret|message/);
  }

  it("is left out when a database cannot be reached", async () => {
    await expectRefusal(
      `infer --from postgres://ada:${SECRET}@${host}/shop t`,
      `cannot reach postgres://ada@${host}/shop: `,
    );
    await expectRefusal(
      `infer --from postgres://${host}/shop?password=${SECRET} t`,
      `cannot reach postgres://${host}/shop: `,
    );
    await expectRefusal(
      `infer --from trino://ada:${SECRET}@${host}/lake/shop t`,
      `cannot reach trino://ada@${host}/lake/shop: `,
    );
    await expectRefusal("infer --from duckdb:absent.duckdb t", "cannot reach duckdb:absent.duckdb: ");
    configure({ table: "t" });
    await expectRefusal("check --only data --format json", `cannot reach postgres://ada@${host}/shop`, {
      DB: `postgres://ada:${SECRET}@${host}/shop`,
    });
  });

  it("is left out of each mistake in a URL, a flag or a config", async () => {
    const url = `postgres://ada:${SECRET}@${host}/shop`;
    await expectRefusal(
      `infer --from postgres://${host}/${SECRET}@${host}/shop t`,
      /--from must be postgres:.*%40/,
    );
    await expectRefusal(`infer --from mysql://ada:${SECRET}@${host}/shop t`, /--from must be/);
    await expectRefusal("infer --from env:UNSET t", /UNSET, which is not set/);
    await expectRefusal(`infer --form=${url} t`, /unknown option/);
    await expectRefusal(`infer ${url}`, /is not a local file/);
    await expectRefusal(`infer --from ${url} t --delimiter ;`, /--delimiter is for files/);
    write({ "typeframe.config.json": { tables: [url, { from: url }] } });
    await expectRefusal("check", /tables\[0\] must be an object.*\n.*tables\[1\].table is missing/);
    write({ "typeframe.config.json": `{ "tables": ["postgres://ada:s3cret@h",] }` });
    await expectRefusal("check", /cannot read typeframe.config.json as JSON/);
  });

  it("is left out of the lines of code that a report shows", async () => {
    configure();
    write({ "src/url.ts": `export const url: number = "postgres://ada:${SECRET}@${host}/shop";` });
    const { status, stdout } = await typeframe("check --format json");
    expect([status, stdout]).toEqual([1, expect.stringContaining(`postgres://ada:***@${host}/shop`)]);
    expect(stdout).not.toContain("s3cret");
  });
});
