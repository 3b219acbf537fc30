import type { Bytes } from "../../../accelerators/wasm/encoding.js";
import { i32, select, v128 } from "../../../accelerators/wasm/instructions.js";
import { offsetOf, Routine } from "../../../accelerators/wasm/routine.js";

// Snappy data is a list of elements, each a literal or a copy of earlier output, that start with a tag byte. A table
// says what each tag means, so that the two kinds take no branch that the processor could guess wrong.

/** The words of a tag's entry. A copy's distance is the masked word after its tag, plus `DISTANCE`. */
const [LENGTH, ADVANCE, MASK, DISTANCE] = [0, 4, 8, 12];
const ENTRY_BYTES = 16;

/** Past this, a literal's length is in the bytes after its tag. */
const SHORT_LITERAL = 60;

function entryOf(tag: number): number[] {
  const [kind, length] = [tag & 3, (tag >> 2) + 1];
  const maskOf = (bytes: number): number => -1 >>> (32 - 8 * bytes);
  if (kind === 1) return [4 + ((tag >> 2) & 7), 2, maskOf(1), (tag >> 5) << 8];
  if (kind > 1) return [length, 2 * kind - 1, maskOf(2 * kind - 2), 0];
  if (length <= SHORT_LITERAL) return [length, 1 + length, 0, 0];
  return [0, 1 + length - SHORT_LITERAL, maskOf(length - SHORT_LITERAL), 0];
}

/** What the routine's memory must start with. */
export const TAGS = Int32Array.from(Array.from({ length: 256 }, (_, tag) => entryOf(tag)).flat());

/** It moves this many bytes at a time, and so reads and writes up to as many past the end of either array. */
export const OVERRUN = 16;

/** `(input, inputEnd, output, outputEnd)`: gives 1 if the elements fill the output exactly, and 0 if they are damaged. */
export function snappyRoutine(): WebAssembly.Module {
  const routine = new Routine(4);
  const [at, inputEnd, start, end] = routine.parameters;
  const [one, widest] = [i32.const(1), i32.const(OVERRUN)];
  const out = routine.let("i32", start);
  const word = (value: Bytes): Bytes => routine.let("i32", value);

  routine.while([i32.lt(at, inputEnd)], () => {
    const tag = word(i32.load8U(0, at));
    const [entry, isCopy] = [word(offsetOf(tag, ENTRY_BYTES)), word(i32.and(tag, i32.const(3)))];
    const length = word(i32.load(LENGTH, entry));
    const trailer = word(i32.and(i32.load(1, at), i32.load(MASK, entry)));
    routine.set(at, i32.add(at, i32.load(ADVANCE, entry)));
    routine.if(i32.eqz(length), () => {
      routine.set(length, i32.add(trailer, one));
      routine.set(at, i32.add(at, length));
    });
    const distance = word(i32.add(trailer, i32.load(DISTANCE, entry)));

    // Taking 1 away makes an unsigned comparison refuse 0 too.
    const exceeds = (amount: Bytes, most: Bytes): Bytes => i32.geU(i32.sub(amount, one), most);
    const startsTooEarly = select(exceeds(distance, i32.sub(out, start)), i32.const(0), isCopy);
    const endsTooLate = i32.or(exceeds(length, i32.sub(end, out)), i32.ltU(inputEnd, at));
    routine.if(i32.or(startsTooEarly, endsTooLate), () => routine.return(i32.const(0)));

    const from = word(select(i32.sub(out, distance), i32.sub(at, length), isCopy));
    // A copy from near by repeats itself, so each move is good only as far as the distance.
    const step = word(select(select(distance, widest, i32.ltU(distance, widest)), widest, isCopy));
    routine.count(length, step, (done) =>
      routine.do(v128.store(0, i32.add(out, done), v128.load(0, i32.add(from, done)))),
    );
    routine.set(out, i32.add(out, length));
  });
  return routine.compile(i32.eqz(i32.sub(end, out)));
}
