import type { Bytes } from "../wasm/encoding.js";
import { fourInts, i32, i32x4, i64, v128 } from "../wasm/instructions.js";
import { offsetOf, Routine } from "../wasm/routine.js";

// Open addressing with each key in its slot, so that a lookup misses the cache once. A table is given by its
// address and a mask for offsets within it.

/** The slots that so many keys touch stay in the cache between the two passes over them. */
export const KEYS_PER_BLOCK = 1024;

/** Where things lie in the table's memory. */
export const SEED = 0;
export const KEYS = 16;
export const CODES = KEYS + 8 * KEYS_PER_BLOCK;
export const FIRST_TABLE = 1 << 14;

/** A slot is a key and then its code, which is 0 while it is empty. */
export const SLOT_BYTES = 16;
const CODE = 8;

interface Table {
  readonly address: Bytes;
  readonly mask: Bytes;
}

/** The offset of a key's home slot. Two multiplications by a random odd number make it depend on every bit. */
function homeOf(routine: Routine, key: Bytes, seed: Bytes, { mask }: Table): Bytes {
  const folded = (bits: Bytes): Bytes => i64.xor(bits, i64.shrU(bits, i64.const(32)));
  const once = routine.let("i64", i64.mul(folded(key), seed));
  return i32.and(i32.wrap(i64.shrU(i64.mul(folded(once), seed), i64.const(32))), mask);
}

/** Probes from an offset, and gives the address of the slot that has the key or is empty. */
function find(routine: Routine, key: Bytes, home: Bytes, { address, mask }: Table): Bytes {
  const offset = routine.let("i32", home);
  const slot = i32.add(address, offset);
  routine.while([i64.ne(i64.load(0, slot), key), i32.load(CODE, slot)], () =>
    routine.set(offset, i32.and(i32.add(offset, i32.const(SLOT_BYTES)), mask)),
  );
  return routine.let("i32", slot);
}

/** Writes a body for each row of a block whose code is 0. A word of 32 bits says which they are. */
function forEachUnsettled(routine: Routine, rows: Bytes, write: (row: Bytes) => void): void {
  routine.count(rows, 32, (first) => {
    const fours = [0, 4, 8, 12, 16, 20, 24, 28].map((row) => {
      const codes = v128.load(CODES + 4 * row, offsetOf(first, 4));
      return i32.shl(i32x4.bitmask(i32x4.eq(codes, fourInts(0))), i32.const(row));
    });
    const bits = routine.let(
      "i32",
      fours.reduce((a, b) => i32.or(a, b)),
    );
    routine.while([bits], () => {
      write(routine.let("i32", i32.add(first, i32.ctz(bits))));
      routine.set(bits, i32.and(bits, i32.sub(bits, i32.const(1))));
    });
  });
}

/**
 * `(rows, rowsThatMayAdd, nextCode, address, mask)`: numbers a block's keys, and gives the next code after them.
 * It may look up a few stale keys beyond `rows`, so none of those may add.
 */
export function numberingRoutine(): WebAssembly.Module {
  const routine = new Routine(5);
  const [rows, rowsThatMayAdd, nextCode, address, mask] = routine.parameters;
  const table = { address, mask };
  const seed = routine.let("i64", i64.load(SEED, i32.const(0)));
  const keyAt = (row: Bytes): Bytes => routine.let("i64", i64.load(KEYS, offsetOf(row, 8)));

  // Most keys are in their home slot. This loop has no branch, so its cache misses overlap.
  routine.count(rows, 1, (row) => {
    const key = keyAt(row);
    const slot = routine.let("i32", i32.add(address, homeOf(routine, key, seed, table)));
    const ifEqual = i32.sub(i64.ne(i64.load(0, slot), key), i32.const(1));
    routine.do(i32.store(CODES, offsetOf(row, 4), i32.and(i32.load(CODE, slot), ifEqual)));
  });

  forEachUnsettled(routine, rows, (row) => {
    const key = keyAt(row);
    const slot = find(routine, key, homeOf(routine, key, seed, table), table);
    const code = routine.let("i32", i32.load(CODE, slot));
    routine.if(i32.and(i32.eqz(code), i32.lt(row, rowsThatMayAdd)), () => {
      routine.set(code, nextCode);
      routine.set(nextCode, i32.add(code, i32.const(1)));
      routine.do(i64.store(0, slot, key), i32.store(CODE, slot, code));
    });
    routine.do(i32.store(CODES, offsetOf(row, 4), code));
  });
  return routine.compile(nextCode);
}

/** `(oldAddress, oldBytes, address, mask)`: moves every key into an empty table. */
export function rehashingRoutine(): WebAssembly.Module {
  const routine = new Routine(4);
  const [oldAddress, oldBytes, address, mask] = routine.parameters;
  const table = { address, mask };
  const seed = routine.let("i64", i64.load(SEED, i32.const(0)));
  routine.count(oldBytes, SLOT_BYTES, (offset) => {
    const old = i32.add(oldAddress, offset);
    routine.if(i32.load(CODE, old), () => {
      const key = routine.let("i64", i64.load(0, old));
      const slot = find(routine, key, homeOf(routine, key, seed, table), table);
      routine.do(i64.store(0, slot, key), i32.store(CODE, slot, i32.load(CODE, old)));
    });
  });
  return routine.compile();
}
