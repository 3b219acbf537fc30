import { describe, expect, it } from "vitest";
import { type Column, intColumn } from "../../src/columns/column.js";
import { fillWithPositions } from "../../src/columns/positions.js";
import { groupRows, sortRows } from "../support/engine-calls.js";

/** Row `i` has key `i % distinct`, and so must get that id. */
function expectCycle(column: Column, distinct: number): void {
  const { ids, count } = groupRows([column], column.length);
  expect(count).toBe(distinct);
  let wrong = 0;
  for (let row = 0; row < column.length; row++) if (ids![row] !== row % distinct) wrong++;
  expect(wrong).toBe(0);
}

function multiples(stride: number, distinct: number, length: number): Column {
  const values = new Float64Array(length);
  for (let row = 0; row < length; row++) values[row] = (row % distinct) * stride;
  return intColumn("i64", values, null, 0, 2 ** 52);
}

it("groups more keys than a Map can hold", () => {
  const distinct = 2 ** 24 + 1;
  expectCycle(multiples(2 ** 24, distinct, distinct + 1000), distinct);
});

describe("patterned keys", () => {
  it.each([1, 2 ** 16, 2 ** 32, 2 ** 32 + 1, 0x9e3779b1])("are grouped as multiples of %i", (stride) => {
    expectCycle(multiples(stride, 150_000, 300_000), 150_000);
  });

  // With this many rows, a row's number and its high digit fill their word, sign bit included.
  it.each([2 ** 20, 2 ** 21 + 1])("are sorted in %i rows", (length) => {
    const values = fillWithPositions(new Int32Array(length)).map(
      (row) => Math.imul(row >> 1, 0x9e3779b1) >> 1,
    );
    const column = intColumn("i64", values, null, -(2 ** 30), 2 ** 30);
    const rows = sortRows([{ column, descending: false, nullsLast: false }]);
    const follows = (a: number, b: number) => values[a] < values[b] || (values[a] === values[b] && a < b);
    expect(rows.length).toBe(length);
    expect(rows.findIndex((row, i) => i > 0 && !follows(rows[i - 1], row))).toBe(-1);
  });
});
