import { writeFileSync } from "node:fs";
import { enumOf, schema, structOf } from "typeframe";
import { readCsvBatches, readJsonBatches, toArrow, toJson, toParquet } from "typeframe/io";
import { describe, expect, test } from "vitest";
import { toFields } from "../../src/core/dtype.js";
import { auditFile, readAnyFile, scanFile } from "../../src/io/any-file.js";
import { bytesOf, collect, csv, dataErrorOf, day, dribble, lines, scratchFolder } from "./helpers.js";

const inFolder = scratchFolder();
const Dates = schema({ x: "date" });

describe.each([
  ["CSV", readCsvBatches, "x\n", (value: unknown) => `${value}`],
  ["JSON Lines", readJsonBatches, "", (value: unknown) => `{"x":${JSON.stringify(value)}}`],
] as const)("batches of %s", (_, format, header, row) => {
  const read = format as typeof readCsvBatches;
  const text = (values: readonly unknown[]): string => header + lines(values.length, (at) => row(values[at]));

  test("hold every row in order, in batches of the size asked for", async () => {
    const values = Array.from({ length: 50_000 }, (_, at) => at * 1001);
    const batches = await collect(
      read(bytesOf(text(values)), { schema: schema({ x: "i64" }), batchRows: 20_000 }),
    );
    expect(batches.map(({ height }) => height)).toEqual([20_000, 20_000, 10_000]);
    expect(batches.flatMap((batch) => batch.toRows().map(({ x }) => x))).toEqual(values);
  });

  test("all have the dtypes of the whole file", async () => {
    const batches = await collect(read(bytesOf(text([...Array(12_000).fill(1), 0.5])), { batchRows: 5000 }));
    expect(batches.map(({ dtypes }) => dtypes.x)).toEqual(["f64", "f64", "f64"]);
  });

  test("from a stream refuse what its first rows did not foretell", async () => {
    const batches = read(dribble(text([...Array(12_000).fill(1), 0.5]), 4096), { batchRows: 5000 });
    expect((await dataErrorOf(collect(batches))).message).toMatch(/expected i64\?.*give a schema/);
  });

  const dates = text(["03/04/2026", "05/06/2026", "03/14/2026"]);

  test("look ahead in a file to settle a doubt", async () => {
    const batches = await collect(read(bytesOf(dates), { schema: Dates, batchRows: 1 }));
    expect(batches.map((batch) => batch.toRows()[0].x)).toEqual(
      ["2026-03-04", "2026-05-06", "2026-03-14"].map(day),
    );
  });

  test("from a stream settle it within a batch, or not at all", async () => {
    const [batch] = await collect(read(dribble(dates, 5), { schema: Dates }));
    expect(batch.toRows()[0].x).toEqual(day("2026-03-04"));
    const error = await dataErrorOf(collect(read(dribble(dates, 5), { schema: Dates, batchRows: 2 })));
    expect(error.message).toContain("dateOrder");
  });

  test("stop in place of the first bad one", async () => {
    const batches = read(bytesOf(text([1, 2, 3, "x"])), { schema: schema({ x: "i64" }), batchRows: 2 });
    expect((await batches.next()).value?.height).toBe(2);
    expect(await dataErrorOf(batches.next())).toMatchObject({ row: 3, value: "x" });
  });

  test("read an endless stream no further than they must, and then close it", async () => {
    let [given, isClosed] = [0, false];
    async function* endless(): AsyncGenerator<string> {
      try {
        for (yield header; ; given++) yield lines(1000, () => row(7));
      } finally {
        isClosed = true;
      }
    }
    for await (const batch of read(endless(), { batchRows: 100 })) if (batch.height === 100) break;
    await expect.poll(() => isClosed).toBe(true);
    expect(given).toBeLessThan(50);
  });
});

test("a batch that was read with a decimal point binds those after it", async () => {
  const batches = readCsvBatches(bytesOf('x,n\n1.234,1\n"0,5",2\n'), {
    schema: schema({ x: "f64" }),
    batchRows: 1,
  });
  expect(await dataErrorOf(collect(batches))).toMatchObject({
    line: 3,
    message: expect.stringContaining("decimal"),
  });
});

test("a key that is new late in a stream is not dropped", async () => {
  const stream = dribble(`${lines(11_000, () => '{"a":1}')}{"a":1,"b":2}`, 4096);
  expect(await dataErrorOf(collect(readJsonBatches(stream, { batchRows: 100 })))).toMatchObject({
    column: "b",
  });
});

describe("a file of any format", async () => {
  const text = "sky,gust,n,place\nsun,1,1,a\nhail,2,,b\nhail,3,3,c\n";
  const { frame } = await csv(text);
  const contents = { csv: text, json: toJson(frame), arrow: toArrow(frame), parquet: await toParquet(frame) };

  describe.each(Object.entries(contents))("such as %s", (name, content) => {
    const path = inFolder(`${name}.dat`);
    writeFileSync(path, content);

    test("is recognised by its content", async () => {
      expect((await readAnyFile(path)).toRows()).toEqual(frame.toRows());
      expect(Object.fromEntries((await collect(scanFile(path)))[0].fields)).toEqual(frame.dtypes);
    });

    test("is audited without throwing", async () => {
      const fields = toFields({ sky: enumOf("sun"), wind: "f64?", n: "i64", place: structOf({ a: "i64" }) });
      const { rows, extra, findings } = await auditFile(path, fields);
      const kinds = Object.fromEntries(findings.map(({ column, kind }) => [column, kind]));
      expect([rows, extra]).toEqual([3, ["gust"]]);
      expect(kinds).toEqual({
        sky: "unknown-enum-value",
        wind: "missing-column",
        n: "null",
        place: "wrong-dtype",
      });
      expect(findings.find(({ column }) => column === "sky")).toMatchObject({
        count: 2,
        first: [{ row: 1 }, { row: 2 }],
      });
    });
  });

  test("has problems counted across batches, and is a finding if it cannot be read", async () => {
    const fields = toFields({ x: "i64" });
    const { findings } = await auditFile(
      bytesOf(`x\n${lines(70_000, (row) => (row % 10 ? "1" : "no"))}`),
      fields,
    );
    expect(findings.map(({ count, first }) => [count, first.length])).toEqual([[7000, 10]]);
    expect((await auditFile(inFolder("absent.csv"), fields)).findings).toMatchObject([{ kind: "malformed" }]);
  });
});
