import { readdirSync } from "node:fs";
import { join } from "node:path";
import { col, schema } from "typeframe";
import * as io from "typeframe/io";
import { describe, expect, test } from "vitest";
import { Every, VALUES } from "./every-dtype.js";
import { RELEASE } from "./release.js";

const pathOf = (name: string): string => join(RELEASE, "files", name);

const CSV = [io.readCsv, io.readCsvBatches];
const JSON_TEXT = [io.readJson, io.readJsonBatches];
const ARROW = [io.readArrow, io.readArrowBatches];
const PARQUET = [io.readParquet, io.readParquetBatches];

const FULL = [
  ["every.csv", CSV],
  ["every.csv.gz", CSV],
  ["every.tsv", CSV],
  ["decimal-comma.csv", CSV],
  ["no-header.csv", CSV, { header: false }],
  ["every.json", JSON_TEXT],
  ["every.json.gz", JSON_TEXT],
  ["every.jsonl", JSON_TEXT],
  ["every.jsonl.gz", JSON_TEXT],
  ["file.arrow", ARROW],
  ["stream.arrows", ARROW],
  ["snappy.parquet", PARQUET],
  ["uncompressed.parquet", PARQUET],
  ["row-groups.parquet", PARQUET],
];

const EMPTY = [
  ["empty.csv", CSV],
  ["empty.json", JSON_TEXT],
  ["empty.arrow", ARROW],
  ["empty.parquet", PARQUET],
];

const dayOf = (text) => (text === null ? null : new Date(text));
const instantOf = (text) => (text === null ? null : new Date(text.replace(/(\.\d{3})\d+/, "$1")));

/** The values as `toColumns` gives them: a `Date` is floored to the millisecond. */
const EXPECTED = {
  ...VALUES,
  date: VALUES.date.map(dayOf),
  "date?": VALUES["date?"].map(dayOf),
  datetime: VALUES.datetime.map(instantOf),
  "datetime?": VALUES["datetime?"].map(instantOf),
  struct: VALUES.struct.map((value) => ({ ...value, day: dayOf(value.day), seen: instantOf(value.seen) })),
};

/** The same instants since 1970, with the microseconds that a `Date` lacks. */
const MICROSECONDS = {
  datetime: [0n, -1n, 1772619630123456n, -62135596799999999n, 253402300799999999n, 1709208000500000n],
  "datetime?": [null, 1n, null, 1000000000000000n, null, null],
  seen: [null, 1772619630123456n, null, -1n, null, null],
};

function expectValues(frame, expected = EXPECTED): void {
  expect(frame.columns).toEqual(Object.keys(VALUES));
  expect(frame.toColumns({ int64: "bigint" })).toEqual(expected);
  const instants = frame.select(col("datetime").cast("i64"), col("datetime?").cast("i64"), {
    seen: col("struct").struct.field("seen").cast("i64"),
  });
  expect(instants.toColumns({ int64: "bigint" })).toEqual(MICROSECONDS);
}

function onWarning({ message }): never {
  throw new Error(`a file that the release wrote must not warn: ${message}`);
}

describe.each(FULL)("%s", (name, [read, readBatches], options = {}) => {
  test("opens whole", async () => {
    const frame = await read(pathOf(name), { ...options, schema: Every, onWarning });
    expect(frame.dtypes).toEqual(Every.dtypes);
    expectValues(frame);
  });

  test("opens in batches", async () => {
    const batches = [];
    for await (const batch of readBatches(pathOf(name), {
      ...options,
      schema: Every,
      batchRows: 4,
      onWarning,
    })) {
      batches.push(batch);
    }
    expectValues(batches.reduce((all, batch) => all.concat(batch)));
  });
});

test.each(FULL.filter(([, readers]) => readers === ARROW || readers === PARQUET))(
  "%s opens with no schema",
  async (name, [read]) => expectValues(await read(pathOf(name), { onWarning })),
);

test.each(EMPTY)("%s has the columns and no rows", async (name, [read]) => {
  const frame = await read(pathOf(name), { schema: Every, onWarning });
  expect([frame.columns, frame.height]).toEqual([Object.keys(VALUES), 0]);
});

test("spreadsheet.csv opens, with an apostrophe before each cell that looks like a formula", async () => {
  // One such cell is -inf, so that column is text.
  const AsText = schema({ ...Every.dtypes, f64: "str" });
  expectValues(await io.readCsv(pathOf("spreadsheet.csv"), { schema: AsText, onWarning }), {
    ...EXPECTED,
    f64: ["NaN", "-0.0", "inf", "'-inf", "5e-324", "1.7976931348623157e+308"],
    "str?": [null, "", "NA", "null", "00501", "'=1+1"],
  });
});

test("every file is opened above", () => {
  const opened = [...FULL, ...EMPTY].map(([name]) => name);
  expect([...opened, "spreadsheet.csv"].sort()).toEqual(readdirSync(pathOf("")).sort());
});
