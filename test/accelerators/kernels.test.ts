import { describe, expect, it } from "vitest";
import { collectMembers } from "../../src/accelerators/collect-members.js";
import { collectRows } from "../../src/accelerators/collect-rows.js";
import { numberKeys } from "../../src/accelerators/hashing/number-keys.js";
import { KEYS_PER_BLOCK } from "../../src/accelerators/hashing/routines.js";
import { markEqual } from "../../src/accelerators/mark-equal.js";
import { BLOCK_ROWS } from "../../src/accelerators/wasm/workspace.js";
import { resultArray } from "../../src/columns/allocate.js";
import { addKeys, exactBitmap, hashedBitmap } from "../../src/kernels/join/key-bitmap.js";
import { Random } from "../support/awkward.js";

const random = new Random(3);
const LENGTHS = [BLOCK_ROWS, BLOCK_ROWS + 1, 3 * BLOCK_ROWS - 1, 3 * BLOCK_ROWS + 17];

describe.each(LENGTHS)("in %i rows", (length) => {
  it.each([0, 1, 50, 99, 100])("collectRows lists the %i in 100 that are marked", (share) => {
    const marks = Uint8Array.from({ length: length + 3 }, () => +(random.below(100) < share)).subarray(3);
    const rows = new Int32Array(length);
    const found = rows.subarray(0, collectRows(marks, rows) ?? 0);
    expect(found.join()).toBe([...marks.keys()].filter((row) => marks[row] === 1).join());
  });

  it.each([
    ["exact", () => exactBitmap(5000, (words) => new Int32Array(words))],
    ["hashed", () => hashedBitmap(500)],
  ])("collectMembers lists the rows whose key is in a bitmap that is %s", (_, empty) => {
    const draw = (count: number) => Int32Array.from({ length: count }, () => random.below(5000) - 2500);
    const [members, keys] = [draw(500), draw(length)];
    const bitmap = addKeys(empty(), members, null);
    const bitOf = (key: number) => Math.imul(key, bitmap.multiplier) >>> bitmap.shift;
    const bits = new Set(Array.from(members, bitOf));
    const rows = new Int32Array(length);
    const found = rows.subarray(0, collectMembers(bitmap, keys, rows) ?? 0);
    expect(found.join()).toBe([...keys.keys()].filter((row) => bits.has(bitOf(keys[row]))).join());
  });

  it.each([0, 255, 256, 65_536, 2 ** 31 - 1])("markEqual marks code %i alone", (code) => {
    const codes = Int32Array.from({ length }, () => random.pick([0, 255, 256, 65_536, 65_791, 2 ** 31 - 1]));
    expect(markEqual(codes, code)?.join()).toBe(codes.map((each) => +(each === code)).join());
  });
});

describe("numberKeys", () => {
  /** Numbers the keys with a Map, and gives the first row at which `numberKeys` differs. */
  function firstDifference(keys: BigInt64Array, known: number): number {
    const codes = new Int32Array(keys.length);
    const span = numberKeys(new Float64Array(keys.buffer), known, codes);
    const seen = new Map<string, number>();
    const wrong = keys.findIndex((key, row) => {
      const name = key.toString(36);
      if (row < known && !seen.has(name)) seen.set(name, seen.size + 1);
      return codes[row] !== (seen.get(name) ?? 0);
    });
    if (wrong === -1) expect(span).toBe(seen.size + 1);
    return wrong;
  }

  const drawn = (length: number, distinct: number, stride: bigint): BigInt64Array =>
    BigInt64Array.from({ length }, () => BigInt(random.below(distinct) - 2) * stride);

  it.each([
    [1, 1n],
    [9, -(2n ** 63n)],
    [5000, 2n ** 32n],
    [5000, 2n ** 32n + 1n],
    [4096, 2n ** 52n],
  ])("numbers up to %i multiples of %i by first appearance", (distinct, stride) => {
    expect(firstDifference(drawn(20_001, distinct, stride), 20_001)).toBe(-1);
  });

  it("keeps its keys as the table grows and moves to a larger memory, and forgets them afterwards", () => {
    expect(firstDifference(drawn(300_000, 400_000, 0x9e3779b1n), 300_000)).toBe(-1);
    expect(firstDifference(drawn(20_000, 400_000, 0x9e3779b1n), 20_000)).toBe(-1);
  });

  it.each([0, 1, KEYS_PER_BLOCK, KEYS_PER_BLOCK + 1, 9000])(
    "adds no key after the first %i rows",
    (known) => {
      expect(firstDifference(drawn(20_000, 10_000, 7n), known)).toBe(-1);
    },
  );
});

it("a result starts as rubbish in these tests", () => {
  expect([...resultArray(Uint8Array, 2)]).toEqual([0xa5, 0xa5]);
});
