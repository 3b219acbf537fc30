import { describe, expect, test } from "vitest";
import { col, DataError, expr, frame, schema } from "../../src/index.js";
import { readArrow, readCsv, readCsvBatches, readJson, readParquet } from "../../src/io/index.js";
import { toArrow, toCsv, toJson, toParquet } from "../../src/io/index.js";

const Orders = schema({ id: "i64", qty: "i64" }).withRules({
  uniqueId: col("id").isUnique(),
  positive: expr("qty > 0"),
});
const bytesOf = (text: string): Uint8Array => new TextEncoder().encode(text);

async function errorOf(read: Promise<unknown>): Promise<DataError> {
  const outcome = await read.catch((error: unknown) => error);
  expect(outcome).toBeInstanceOf(DataError);
  return outcome as DataError;
}

describe("readers enforce rules", () => {
  const orders = frame({ id: [1, 2, 3, 1], qty: [1, 0, 1, 1] });

  test.each([
    ["CSV", async () => readCsv(bytesOf(toCsv(orders)), Orders)],
    ["JSON", async () => readJson(bytesOf(toJson(orders)), Orders)],
    ["Arrow", async () => readArrow(await toArrow(orders), Orders)],
    ["Parquet", async () => readParquet(await toParquet(orders), Orders)],
  ])("%s", async (_, read) => {
    const { problems } = await errorOf(read());
    expect(problems.map(({ row, rule }) => [row, rule])).toEqual([
      [0, "uniqueId"],
      [1, "positive"],
      [3, "uniqueId"],
    ]);
  });

  test("a rule that reads other rows holds across batches", async () => {
    const heights: number[] = [];
    async function read(text: string): Promise<void> {
      const batches = readCsvBatches(bytesOf(text), { schema: Orders, batchRows: 2 });
      for await (const { height } of batches) heights.push(height);
    }
    await read("id,qty\n1,1\n2,1\n3,1\n");
    expect(heights).toEqual([2, 1]);
    const { message } = await errorOf(read("id,qty\n1,1\n2,1\n\n3,1\n4,1\n1,1\n"));
    expect(message.split("\n")).toEqual([
      "line 2, column 'id': the rule 'uniqueId' is broken by id = 1",
      "line 7, column 'id': the rule 'uniqueId' is broken by id = 1",
      "2 problems in all; 2 rows break 'uniqueId'",
    ]);
  });

  test("a value that could not be read breaks no rule, and hides none of another column", async () => {
    const { problems } = await errorOf(readCsv(bytesOf("id,qty\nx,1\ny,0\n"), Orders));
    expect(problems.map(({ line, column, rule }) => [line, column, rule])).toEqual([
      [2, "id", undefined],
      [3, "id", undefined],
      [3, "qty", "positive"],
    ]);
  });
});
