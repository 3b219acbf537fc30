import type { Bytes } from "../wasm/encoding.js";
import { fourInts, i32, i32x4, i64, v128 } from "../wasm/instructions.js";
import { offsetOf, Routine } from "../wasm/routine.js";

// Open addressing, laid out as in `kernels/keys/hash-table.ts`: a slot holds a code, or 0, and the keys lie packed in
// the order of their codes. The slots are given by their address and a mask for offsets within them.

/** The slots that so many keys touch stay in the cache between the passes over them. */
export const KEYS_PER_BLOCK = 1024;

/** Where things lie in the table's memory. */
export const SEED = 0;
export const KEYS = 16;
export const CODES = KEYS + 8 * KEYS_PER_BLOCK;
export const ENTRIES = 1 << 14;

export const [SLOT_BYTES, ENTRY_BYTES] = [4, 8];

const entryOf = (code: Bytes): Bytes => i64.load(ENTRIES, offsetOf(code, ENTRY_BYTES));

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
  routine.while([i32.load(0, slot), i64.ne(entryOf(i32.load(0, slot)), key)], () =>
    routine.set(offset, i32.and(i32.add(offset, i32.const(SLOT_BYTES)), mask)),
  );
  return routine.let("i32", slot);
}

/** Writes a body for each row of a block, eight to a turn. */
function forEachRow(
  routine: Routine,
  rows: Bytes,
  write: (key: Bytes, code: Bytes, setCode: (code: Bytes) => void) => void,
): void {
  routine.count(rows, 8, (first) => {
    const [keys, codes] = [8, 4].map((bytes) => routine.let("i32", offsetOf(first, bytes)));
    for (let row = 0; row < 8; row++) {
      write(
        routine.let("i64", i64.load(KEYS + 8 * row, keys)),
        routine.let("i32", i32.load(CODES + 4 * row, codes)),
        (code) => routine.do(i32.store(CODES + 4 * row, codes, code)),
      );
    }
  });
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

  // Most keys are in their home slot. These loops have no branch, so their cache misses overlap.
  forEachRow(routine, rows, (key, _, setCode) =>
    setCode(i32.load(0, i32.add(address, homeOf(routine, key, seed, table)))),
  );
  forEachRow(routine, rows, (key, guess, setCode) =>
    setCode(i32.and(guess, i32.sub(i64.ne(entryOf(guess), key), i32.const(1)))),
  );

  forEachUnsettled(routine, rows, (row) => {
    const key = keyAt(row);
    const slot = find(routine, key, homeOf(routine, key, seed, table), table);
    const code = routine.let("i32", i32.load(0, slot));
    routine.if(i32.and(i32.eqz(code), i32.lt(row, rowsThatMayAdd)), () => {
      routine.set(code, nextCode);
      routine.set(nextCode, i32.add(code, i32.const(1)));
      routine.do(i64.store(ENTRIES, offsetOf(code, ENTRY_BYTES), key), i32.store(0, slot, code));
    });
    routine.do(i32.store(CODES, offsetOf(row, 4), code));
  });
  return routine.compile(nextCode);
}

/** `(keys, address, mask)`: puts the codes from 1 to `keys`, which is positive, into empty slots. */
export function rehashingRoutine(): WebAssembly.Module {
  const routine = new Routine(3);
  const [keys, address, mask] = routine.parameters;
  const table = { address, mask };
  const seed = routine.let("i64", i64.load(SEED, i32.const(0)));
  routine.count(keys, 1, (before) => {
    const code = routine.let("i32", i32.add(before, i32.const(1)));
    const key = routine.let("i64", entryOf(code));
    routine.do(i32.store(0, find(routine, key, homeOf(routine, key, seed, table), table), code));
  });
  return routine.compile();
}
