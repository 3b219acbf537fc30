import { readFileSync } from "node:fs";
import { type ColumnTable, fromArrow, table } from "arquero";
import type { Answer } from "../harness/fingerprint.js";
import { mapValues, type Side } from "./side.js";

export const arquero: Side = async (files) => {
  const loaded = mapValues(files, ({ arrow, encodedArrow }) => load(encodedArrow ?? arrow));
  const [plain, encoded] = [
    mapValues(loaded, (each) => each.plain),
    mapValues(loaded, (each) => each.encoded),
  ];
  return {
    waysToRun: (work) => [
      { name: "arrays", run: () => work.arquero(plain), read },
      ...(work.tryEncoded ? [{ name: "dictionary", run: () => work.arquero(encoded), read }] : []),
    ],
  };
};

/** Arquero is fastest on plain arrays. Equal texts share one string. */
function load(path: string): Record<"plain" | "encoded", ColumnTable> {
  const columns = fromArrow(readFileSync(path), { useBigInt: true }).data();
  const arrays = mapValues(columns, plainArray);
  const dictionaries = Object.entries(columns).filter(([, column]) => "keyFor" in column);
  return { plain: table(arrays), encoded: table({ ...arrays, ...Object.fromEntries(dictionaries) }) };
}

/** Integers become numbers, unless the column needs all 64 bits. A list becomes a plain array too. */
function plainArray(column: { length: number; at(row: number): unknown }): unknown[] {
  const isWide = (value: unknown): boolean =>
    typeof value === "bigint" && !Number.isSafeInteger(Number(value));
  let needsBigInt = false;
  for (let row = 0; row < column.length && !needsBigInt; row++) needsBigInt = isWide(column.at(row));
  const values: unknown[] = [];
  for (let row = 0; row < column.length; row++) {
    const value = column.at(row);
    if (ArrayBuffer.isView(value)) values.push(plainArray(value as BigInt64Array));
    else values.push(typeof value === "bigint" && !needsBigInt ? Number(value) : value);
  }
  return values;
}

const read = (result: ColumnTable): Answer =>
  Object.fromEntries(result.columnNames().map((name) => [name, result.array(name) as unknown[]]));
