import type { Bytes } from "./encoding.js";
import { i32, i32x4, v128 } from "./instructions.js";
import { offsetOf, type Routine } from "./routine.js";
import { BLOCK_ROWS, forEachBlock, slotAt, viewOf } from "./workspace.js";

// Lists chosen rows four at a time: their four bits pick the positions of those bits from a table.
// It takes slots 1 and 2.

const [ROWS, TABLE] = [1, 2];

const POSITIONS = Array.from({ length: 16 }, (_, bits) =>
  [0, 1, 2, 3].sort((a, b) => ((bits >> b) & 1) - ((bits >> a) & 1)),
).flat();

/**
 * Writes the loop over a block, whose first row is the routine's first parameter, and gives how many rows it lists.
 * @param chosen gives a bit for each of the sixteen rows that start at a place in the block
 */
export function writeRowListing(routine: Routine, chosen: (row: Bytes) => Bytes): Bytes {
  const first = routine.let("v128", i32x4.splat(routine.parameters[0]));
  const step = routine.let("v128", i32x4.splat(i32.const(4)));
  const kept = routine.let("i32");
  routine.count(i32.const(BLOCK_ROWS), 16, (row) => {
    const sixteen = routine.let("i32", chosen(row));
    for (const shift of [0, 4, 8, 12]) {
      const four = routine.let("i32", i32.and(i32.shrU(sixteen, i32.const(shift)), i32.const(15)));
      const positions = v128.load(slotAt(TABLE), offsetOf(four, 16));
      routine.do(v128.store(slotAt(ROWS), offsetOf(kept, 4), i32x4.add(first, positions)));
      routine.set(kept, i32.add(kept, i32.popcnt(four)));
      routine.set(first, i32x4.add(first, step));
    }
  });
  return kept;
}

/** Collects in `rows` what such a routine lists for each block, and gives how many there are. */
export function listRows(
  length: number,
  rows: Int32Array,
  runBlock: (start: number, end: number) => number,
): number {
  const found = viewOf(Int32Array, ROWS);
  viewOf(Int32Array, TABLE).set(POSITIONS);
  let kept = 0;
  forEachBlock(length, (start, end) => {
    let count = runBlock(start, end);
    // The last block ends with whatever its slot held before.
    while (count > 0 && found[count - 1] >= end) count--;
    rows.set(found.subarray(0, count), kept);
    kept += count;
  });
  return kept;
}
