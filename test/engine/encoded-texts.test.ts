import { col, DataError, schema } from "typeframe";
import { readArrow, readParquet, scanParquet, toArrow, toCsv, toParquet } from "typeframe/io";
import { expect, onTestFinished, test, vi } from "vitest";
import type { TextColumn } from "../../src/columns/column.js";
import { Encoded, encodedColumn } from "../../src/columns/encoded-text.js";
import { mapTexts } from "../../src/columns/map-texts.js";
import { scalarReader } from "../../src/columns/read.js";
import { encodeTexts } from "../../src/columns/utf8-texts.js";
import { frameOf, tableOf } from "../../src/dsl/frame.js";
import { withSharedTexts } from "../../src/io/share-texts.js";
import { awkwardRows, awkwardTable, Random } from "../support/awkward.js";
import { evaluateRows } from "../support/engine-calls.js";
import { outcomeOf } from "../support/engines.js";
import { ExprGenerator, ROW_OPS } from "../support/random-exprs.js";
import { randomFrame, randomPipeline } from "../verbs/random-pipeline.js";
import { seededRandom } from "../verbs/support.js";

/** The same texts as UTF-8, backwards and after one that no row has. Half of a surrogate pair stays a string. */
function asUtf8(column: TextColumn): TextColumn {
  const { values, dictionary, validity, length } = column;
  const texts = encodeTexts(["spare", ...Array.from(values, (code) => dictionary[code]).reverse()]);
  return texts
    ? encodedColumn(
        new Encoded(
          texts,
          values.map((_, row) => length - row),
        ),
        validity,
      )
    : column;
}

const encoded = (df) => frameOf(mapTexts(tableOf(df), asUtf8));
const isUtf8 = (df, name = "text"): boolean => tableOf(df).columns.get(name).encoded !== null;
const valuesOf = (column) => Array.from({ length: column.length }, (_, row) => scalarReader(column)(row));

const Texts = schema({ id: "i64", text: "str?" });
const PIECES = ["", "a", "naïve ", "\ufeff", "😀", "a text of some length, ".repeat(5)];
const ids = Array.from({ length: 9000 }, (_, id) => id);
const textOf = (id: number) => (id % 97 === 5 ? null : `${PIECES[id % 6]}${id}`);
const long = Texts.fromColumns({ id: ids, text: ids.map(textOf) });

/** Gives the number of bytes that have been made into strings since it was last asked. */
function decodingMeter(): () => number {
  const decode = vi.spyOn(TextDecoder.prototype, "decode");
  onTestFinished(() => decode.mockRestore());
  return () => {
    const bytes = decode.mock.calls.reduce((sum, [input]) => sum + input.byteLength, 0);
    decode.mockClear();
    return bytes;
  };
}

test("every row-wise operation gives the same on UTF-8 as on strings", () => {
  const random = new Random(5);
  const table = awkwardTable(awkwardRows(random, 30));
  const utf8 = mapTexts(table, asUtf8);
  expect(utf8.columns.get("numeral?").encoded).not.toBeNull();
  const generator = new ExprGenerator(random);
  for (const op of ROW_OPS) {
    const call = generator.call(op);
    const [actual, expected] = [utf8, table].map((input) =>
      outcomeOf(() => evaluateRows([call], input).map(valuesOf)),
    );
    expect(actual, op).toEqual(expected);
  }
});

test("random pipelines give the same on UTF-8 as on strings", () => {
  const random = seededRandom(77);
  for (let run = 0; run < 80; run++) {
    const [pipeline, df] = [
      randomPipeline(random, 1 + random(4)),
      randomFrame(random, run % 20 === 0 ? 0 : 12),
    ];
    const [actual, expected] = [encoded, (same) => same].map((hold) =>
      outcomeOf(() => pipeline(hold(df), hold).toColumns({ int64: "bigint" })),
    );
    expect(actual, `pipeline ${run}`).toEqual(expected);
  }
});

test("moving rows, and writing Parquet or Arrow, decode nothing", async () => {
  const move = (df, other) =>
    df
      .filter(col("id").mod(3).gt(0))
      .slice(5, 900)
      .concat(other, long.tail(9))
      .join(long.select("id").reverse(), { on: "id" })
      .sort("id", { descending: true });
  const [first, second, meter] = [encoded(long), encoded(long.head(50)), decodingMeter()];
  const moved = move(first, second);
  const files = [toParquet(moved), toArrow(moved)];
  expect([meter(), isUtf8(moved)]).toEqual([0, true]);
  const expected = move(long, long.head(50));
  expect(await readParquet(files[0], Texts)).toEqual(expected);
  expect(await readArrow(files[1], Texts)).toEqual(expected);
  expect(toCsv(moved)).toBe(toCsv(expected));
  const half = Texts.fromColumns({ id: [1], text: ["\ud800"] });
  expect(second.concat(half).getColumn("text")).toEqual([...ids.slice(0, 50).map(textOf), "\ud800"]);
});

test("an operation decodes only the rows that reach it, and keeps its row numbers from block to block", () => {
  const [df, meter] = [encoded(long), decodingMeter()];
  expect(
    df.filter(col("id").isBetween(7, 8)).select(col("text").str.toUpperCase()).getColumn("text"),
  ).toEqual(["A7", "NAÏVE 8"]);
  expect(meter()).toBe(Buffer.byteLength("a7naïve 8"));
  expect(df.item(4, "text")).toBe("😀4");
  expect(meter()).toBe(5);
  const has = col("text").str.contains("99");
  expect(df.select(has).getColumn("text")).toEqual(ids.map((id) => textOf(id)?.includes("99") ?? null));
  const numerals = encoded(
    Texts.fromColumns({ id: ids, text: ids.map((id) => (id === 8500 ? "x" : `${id}`)) }),
  );
  expect(() => numerals.select(col("text").cast("i64"))).toThrow("row 8500");
});

test("text that repeats gets a dictionary, and a batch of text that does not stays as bytes", async () => {
  const bytes = toParquet(long);
  expect(isUtf8(await scanParquet(bytes, Texts).collect())).toBe(true);
  const twice = await scanParquet([bytes, bytes], Texts).collect();
  expect(twice.equals(long.concat(long))).toBe(true);
  const { dictionary, distinct } = tableOf(twice).columns.get("text");
  expect([isUtf8(twice), distinct, new Set(dictionary).size]).toEqual([false, true, dictionary.length]);

  const count = 2 ** 18 + 10;
  const codes = Int32Array.from({ length: count }, (_, i) => i);
  const digits = Uint8Array.from(
    { length: 3 * count },
    (_, i) => (Math.floor(i / 3) >> (7 * (i % 3))) & 0x7f,
  );
  const unique = encodedColumn(
    new Encoded({ bytes: digits, offsets: Int32Array.from({ length: count + 1 }, (_, i) => 3 * i) }, codes),
    null,
  );
  expect(withSharedTexts(unique, "whole")).toBe(unique);
});

test.each([
  ["Parquet", (df) => toParquet(df, { compression: "none" }), readParquet],
  ["Arrow", toArrow, readArrow],
])(
  "%s that is not UTF-8 is refused on load, though its texts would be if they were one",
  async (_, encode, read) => {
    const file = Buffer.from(encode(Texts.fromColumns({ id: [1, 2], text: ["first~", "^second"] })));
    file[file.indexOf("first~") + 5] = 0xc3;
    file[file.indexOf("^second")] = 0xa9;
    await expect(read(file)).rejects.toThrow(DataError);
    await expect(read(file, Texts)).rejects.toThrow("not valid UTF-8");
  },
);
