import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { tableFromIPC } from "@uwdata/flechette";
import pl from "nodejs-polars";
import { col, configure, len, LimitError, listOf, schema, when } from "typeframe";
import * as io from "typeframe/io";
import { fromZod } from "typeframe/zod";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { z } from "zod";
import { settings } from "../../src/core/settings.js";
import { AWKWARD_FIELDS, awkwardRows, Random } from "../support/awkward.js";
import { contentOf, folderOf, FORMATS, Metered, upTo } from "./support.js";

const { scanArrow, scanCsv, scanJson, scanParquet, toArrow, toParquet } = io;
const Ids = schema({ id: "i64" });
const Wide = schema({ id: "i64", a: "f64", b: "f64", c: "f64" });
const id = Ids.fromColumns({ id: upTo(20_000) });
const wide = id.withColumns({ a: col("id").sqrt(), b: col("id").sin(), c: col("id").cos() });
const inGroups = (Columns, columns, rowGroupRows = 2) =>
  scanParquet(new File([toParquet(Columns.fromColumns(columns), { rowGroupRows })], "f.parquet"), Columns);

/** Lines of JSON that never end, so that only a scan that stops will finish. */
function endless() {
  const state = { chunks: 0, isClosed: false };
  async function* lines() {
    try {
      for (; ; state.chunks++)
        yield upTo(1000)
          .map((i) => `{"id":${1000 * state.chunks + i}}\n`)
          .join("");
    } finally {
      state.isClosed = true;
    }
  }
  return { state, scan: scanJson(lines(), { schema: Ids, batchRows: 1000 }) };
}

describe("what is read", () => {
  const parquet = toParquet(wide, { rowGroupRows: 5000, compression: "none" });
  async function shareRead(bytes, scan, query): Promise<number> {
    const blob = new Metered([bytes]);
    expect(contentOf(await query(scan(blob, Wide)).collect())).toEqual(contentOf(query(wide)));
    return blob.bytesRead / blob.size;
  }

  test("only the columns and row groups that a plan needs", async () => {
    expect(await shareRead(parquet, scanParquet, (df) => df.select(col("a").max()))).toBeLessThan(0.3);
    expect(await shareRead(toArrow(wide), scanArrow, (df) => df.select("b"))).toBeLessThan(0.4);
    expect(await shareRead(parquet, scanParquet, (df) => df.filter(col("id").ge(19_990)))).toBeLessThan(0.3);
    expect(await shareRead(parquet, scanParquet, (df) => df.head(3))).toBeLessThan(0.3);
    expect(await shareRead(parquet, scanParquet, (df) => df.select(len()))).toBeLessThan(0.05);
  });

  test("a head, or leaving the batches, stops a stream and closes it", async () => {
    const [first, second] = [endless(), endless()];
    const odd = first.scan.filter(col("id").mod(2).eq(1)).withRowIndex("n").slice(1500, 2);
    expect((await odd.collect()).toColumns()).toEqual({ n: [1500, 1501], id: [3001, 3003] });
    const joined = second.scan.join(id.head(5), { on: "id", how: "anti" }).concat(id);
    for await (const batch of joined.batches({ batchRows: 10 })) if (batch.item(0, "id") === 15) break;
    for (const { state } of [first, second]) {
      await vi.waitFor(() => expect(state.isClosed).toBe(true));
      expect(state.chunks).toBeLessThan(60);
    }
  });

  test("text is split by the whole schema, though only a part of it is converted", async () => {
    const Three = schema({ a: "i64?", b: "i64", c: "i64?" });
    const second = (text, options = {}) =>
      scanCsv(new Blob([text]), { schema: Three, ...options })
        .select("b")
        .collect();
    expect((await second("1,2,x\n", { header: false })).item()).toBe(2);
    expect((await second("a,b,c\n1,2,3\n", { extraColumns: "error" })).item()).toBe(2);
    await expect(second("a,b\n1,2\n")).rejects.toThrow("column 'c': the file has no such column");
  });

  test("a row is bad for a column that the plan does not use", async () => {
    const bad = [];
    const options = {
      schema: schema({ a: "i64", b: "i64", k: "i64" }),
      onBadRow: (row) => bad.push(row.line),
    };
    const scan = scanCsv(folderOf({ "k=1/a.csv": "a,b\n1,2\n3,x\n5,6\n" }), options);
    expect([(await scan.select("a", "k").collect()).toColumns(), bad]).toEqual([
      { a: [1, 5], k: [1, 1] },
      [3],
    ]);
  });

  test("a schema's rules are enforced on columns and rows that the plan leaves out", async () => {
    const bytes = toParquet(
      schema({ id: "i64", n: "i64" }).fromColumns({ id: [1, 2, 3, 1], n: [1, 1, -1, 1] }),
      { rowGroupRows: 1 },
    );
    const Zod = fromZod(z.object({ id: z.int(), n: z.int().min(0) }));
    const Unique = Ids.withRules({ unique: col("id").isUnique() });
    for (const query of [(df) => df.select("id").head(1), (df) => df.filter(col("id").eq(2))]) {
      await expect(query(scanParquet(bytes, Zod)).collect()).rejects.toThrow("row 2, column 'n'");
      await expect(query(scanParquet(bytes, Unique)).collect()).rejects.toThrow("unique");
    }
    const Positive = schema({ id: "i64", year: "i64" }).withRules({ after: col("year").gt(col("id")) });
    await expect(
      scanCsv(folderOf({ "year=5/a.csv": "id\n1\n9\n" }), Positive)
        .select(len())
        .collect(),
    ).rejects.toThrow("line 3");
  });
});

describe("folds", () => {
  test("an exact sum fails only if its total does", async () => {
    const big = 2n ** 63n - 1n;
    const sum = (...ids) => inGroups(Ids, { id: ids }).select(col("id").sum()).collect();
    expect((await sum(big, big, big, 5n, -big, -big, -big)).item()).toBe(5);
    await expect(sum(big, 0n, 1n)).rejects.toThrow(
      'col("id").sum(): the sum overflows i64: it is 9223372036854775808',
    );
    const huge = inGroups(Ids, { id: [big, big, big] });
    expect((await huge.select(when(len().gt(5)).then(col("id").sum()).otherwise(7)).collect()).item()).toBe(
      7,
    );
    await expect(huge.select(col("id").max().add(1)).collect()).rejects.toThrow(
      /^col\("id"\).max\(\).add\(1\): /,
    );
  });

  test("a branch that is not taken does not fail within an aggregate", async () => {
    const scan = inGroups(schema({ id: "i64", text: "str" }), { id: [0, 1, 1], text: ["x", "4", "5"] });
    const parsed = when(col("id").gt(0)).then(col("text").cast("i64")).otherwise(0);
    expect((await scan.select(parsed.sum()).collect()).item()).toBe(9);
  });

  test("a float sum keeps what rounding loses within each batch", async () => {
    const scan = inGroups(schema({ x: "f64" }), { x: [1e100, 1, -1e100, 2] });
    expect((await scan.select(col("x").sum()).collect()).item()).toBe(3);
    expect(
      (
        await scan
          .groupBy({ k: col("x").isNaN() })
          .agg(col("x").mean())
          .collect()
      ).item(0, "x"),
    ).toBe(0.75);
  });

  test("keep no more than their state, where other steps gather their input", async () => {
    const { maxResultCells } = settings;
    onTestFinished(() => configure({ maxResultCells }));
    // What is gathered after a join counts against this limit.
    configure({ maxResultCells: 5000 });
    const rows = scanArrow(toArrow(id), { schema: Ids, batchRows: 1000 }).join(
      id.head(1).select({ one: 1 }),
      { how: "cross" },
    );
    const ids = async (df) => (await df.collect()).getColumn("id");
    expect(await ids(rows.groupBy(col("id").mod(2).alias("odd")).agg(col("id").sum().div(len())))).toEqual([
      9999, 10_000,
    ]);
    expect(await ids(rows.sort("id", { descending: true }).head(2))).toEqual([19_999, 19_998]);
    expect(await ids(rows.tail(2))).toEqual([19_998, 19_999]);
    expect(await ids(rows.select(col("id").mod(3)).unique())).toEqual([0, 1, 2]);
    await expect(rows.select(col("id").median()).collect()).rejects.toThrow(LimitError);
  });
});

test("joins to a long frame, as-of joins and explodes give what memory gives", async () => {
  const long = Ids.fromColumns({ id: upTo(140_000) }).withColumns({ twice: col("id").mul(2) });
  const scan = scanArrow(toArrow(id), { schema: Ids, batchRows: 3000 });
  const Lists = schema({ items: listOf("i64") });
  const lists = { items: [[1, 2], [], [3]] };
  expect((await scan.join(long, { on: "id" }).select(col("twice").sum()).collect()).item()).toBe(
    19_999 * 20_000,
  );
  const asof = (df) => df.joinAsof(long.filter(col("id").mod(7).eq(3)).head(2000), { on: "id" });
  expect((await asof(scan).collect()).equals(asof(id))).toBe(true);
  expect(
    (await inGroups(Lists, lists).explode("items").collect()).equals(
      Lists.fromColumns(lists).explode("items"),
    ),
  ).toBe(true);
});

test("errors name the file and its row, past skipped row groups and filters", async () => {
  const Pairs = schema({ id: "i64", text: "str" });
  const columns = { id: upTo(8), text: ["x", "1", "1", "1", "1", "x", "1", "y"] };
  const parse = (df) =>
    df.filter(col("id").ge(4), col("id").ne(5)).select(col("text").cast("i64").sum()).collect();
  await expect(parse(inGroups(Pairs, columns, 4))).rejects.toMatchObject({
    row: 7,
    value: "y",
    message: expect.stringContaining("f.parquet, row 7: "),
  });
  const file = new File([toParquet(Pairs.fromColumns(columns), { rowGroupRows: 2 })], "f.parquet");
  const dates = scanParquet(file, schema({ id: "i64", text: "date" })).filter(col("id").ge(6));
  await expect(dates.collect()).rejects.toMatchObject({ file: "f.parquet", row: 6, column: "text" });
  const folder = folderOf({ "a.csv": "id\n1\n2\n", "b.csv": "id\n3\n4\nfive\n" });
  await expect(scanCsv(folder, { schema: Ids, batchRows: 2 }).collect()).rejects.toThrow(
    "b.csv, line 4, column 'id'",
  );
});

describe.each(Object.entries(FORMATS))("writing a scan as %s", (name, { write, read, encode }) => {
  const Awkward = schema(Object.fromEntries([...AWKWARD_FIELDS].filter(([name]) => name.endsWith("?"))));
  const awkward = Awkward.fromRows(awkwardRows(new Random(3), 9));

  test("gives the file that its frame gives, with rows or none", async () => {
    const path = join(folderOf(), "out");
    for (const df of [awkward, awkward.head(0)]) {
      await write(scanArrow(toArrow(df), { schema: Awkward, batchRows: 4 }), path);
      expect((await read(path, Awkward)).equals(df)).toBe(true);
      if (name === "csv" || name === "json") expect(readFileSync(path)).toEqual(encode(df));
    }
  });

  test("leaves the old file if the run fails or is stopped", async () => {
    const folder = folderOf({ out: "old" });
    const failing = inGroups(Ids, { id: [1, 2, 2n ** 62n] }).select(col("id").mul(4));
    await expect(write(failing, join(folder, "out"))).rejects.toThrow("f.parquet, row 2");
    const { state, scan } = endless();
    const controller = new AbortController();
    const stopping = scan.filter(
      col("id").map((n) => (n === 2500 && controller.abort("enough"), true), "bool"),
    );
    await expect(write(stopping, join(folder, "out"), { signal: controller.signal })).rejects.toBe("enough");
    await vi.waitFor(() => expect(state.isClosed).toBe(true));
    expect([readdirSync(folder), readFileSync(join(folder, "out"), "utf8")]).toEqual([["out"], "old"]);
  });
});

test("other readers take the batches and row groups that are written as they come", async () => {
  const folder = folderOf();
  const scan = scanArrow(Array(7).fill(toArrow(id)), Ids);
  await io.writeArrow(scan, join(folder, "a.ipc"));
  await io.writeArrow(scan, join(folder, "b.ipc"), { format: "stream" });
  await io.writeParquet(scan.head(50), join(folder, "a.parquet"), { rowGroupRows: 20 });
  await io.writeCsv(scan.head(3), join(folder, "a.csv.gz"));
  for (const df of [pl.readIPC(join(folder, "a.ipc")), pl.readIPCStream(join(folder, "b.ipc"))]) {
    expect([df.height, df.getColumn("id").sum()]).toEqual([140_000, 7 * 19_999 * 10_000]);
  }
  expect(tableFromIPC(readFileSync(join(folder, "a.ipc"))).getChild("id").data).toHaveLength(2);
  expect(pl.readParquet(join(folder, "a.parquet")).getColumn("id").toArray()).toEqual(upTo(50));
  expect((await io.readCsv(join(folder, "a.csv.gz"))).getColumn("id")).toEqual([0, 1, 2]);
});
