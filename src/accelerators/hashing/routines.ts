import type { Bytes } from "../wasm/encoding.js";
import { i32, i64 } from "../wasm/instructions.js";
import { offsetOf, Routine } from "../wasm/routine.js";

// Open addressing with each key in its slot, so that a lookup misses the cache once. A table is given by its
// address and a mask for offsets within it.

/** The slots that so many keys touch stay in the cache between the two passes over them. */
export const KEYS_PER_BLOCK = 1008;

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

/** `(rows, rowsThatMayAdd, nextCode, address, mask)`: numbers a block's keys, and gives the next code after them. */
export function numberingRoutine(): WebAssembly.Module {
  const routine = new Routine(5);
  const [rows, rowsThatMayAdd, nextCode, address, mask] = routine.parameters;
  const table = { address, mask };
  const seed = routine.let("i64", i64.load(SEED, i32.const(0)));
  const keyAt = (row: Bytes): Bytes => routine.let("i64", i64.load(KEYS, offsetOf(row, 8)));

  // WebAssembly cannot prefetch. Reading each home slot in a loop with no branch does as much.
  const touched = routine.let("i32");
  routine.count(rows, 1, (row) => {
    const home = routine.let("i32", homeOf(routine, keyAt(row), seed, table));
    routine.do(i32.store(CODES, offsetOf(row, 4), home));
    routine.set(touched, i32.xor(touched, i32.load(CODE, i32.add(address, home))));
  });
  routine.do(i32.store(SEED + 8, i32.const(0), touched));

  routine.count(rows, 1, (row) => {
    const key = keyAt(row);
    const slot = find(routine, key, i32.load(CODES, offsetOf(row, 4)), table);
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
