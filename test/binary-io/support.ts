import { mkdtempSync, readFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parquetWriteBuffer } from "hyparquet-writer";
import { enumOf, schema, structOf } from "typeframe";
import { openOracle } from "../support/duckdb.js";

const folder = mkdtempSync(join(tmpdir(), "typeframe-binary-"));

export const scratchPath = (name: string): string => join(folder, name);

export const duckdb = await openOracle();

/** The bytes of a Parquet file that DuckDB writes from a query. */
export async function duckParquet(query: string, ...options: string[]): Promise<Uint8Array> {
  const path = scratchPath("duck.parquet");
  await duckdb.rows(`COPY (${query}) TO '${path}' (${["FORMAT parquet", ...options].join(", ")})`);
  return new Uint8Array(readFileSync(path));
}

export async function collect<Item>(items: AsyncIterable<Item>): Promise<Item[]> {
  const all: Item[] = [];
  for await (const item of items) all.push(item);
  return all;
}

export const Every = schema({
  int: "i64?",
  count: "u32",
  float: "f64?",
  text: "str?",
  flag: "bool?",
  day: "date?",
  moment: "datetime?",
  size: enumOf("S", "M", "L").nullable(),
  place: structOf({ lat: "f64", name: "str?" }).nullable(),
});

/** Every dtype, with nulls and extremes. */
export function every() {
  return Every.fromColumns({
    int: [-(2n ** 63n), 2n ** 63n - 1n, null, 7],
    count: [0, 2 ** 32 - 1, 2 ** 31, 1],
    float: [-0, NaN, 1e-320, null],
    text: ["", null, "naïve 😀", "a text of more than twelve bytes"],
    flag: [true, false, null, true],
    day: ["1969-12-31", null, "9999-12-31", "0001-01-01"],
    moment: [null, "1969-12-31T23:59:59.999Z", "2026-03-04T05:06:07.008Z", "9999-12-31T00:00:00Z"],
    size: ["L", "S", null, "L"],
    place: [{ lat: 1.5, name: null }, null, { lat: -2, name: "x" }, { lat: 0, name: "" }],
  });
}

/** The path of one of the samples that peers wrote. */
export const sample = (name: string): string => fileURLToPath(new URL(`files/${name}`, import.meta.url));

/** A Parquet file of one column `x`, of exactly this type and these stored values. */
export function parquetOf(element: object, data: unknown[], options: object = {}, encoding?: string) {
  const schema = [
    { name: "root", num_children: 1 },
    { name: "x", repetition_type: "OPTIONAL", ...element },
  ];
  const columnData = [{ name: "x", data, encoding }];
  return new Uint8Array(parquetWriteBuffer({ columnData, schema, statistics: false, ...options } as never));
}
