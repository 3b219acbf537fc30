import { resultArray } from "../../columns/allocate.js";
import { lowerBound, upperBound } from "../../columns/build.js";
import { intArrayFor, type IntColumn, intColumn } from "../../columns/column.js";
import { writeFloats } from "../../columns/words.js";
import { bytesAt, viewOf } from "./damage.js";

interface ArrayType<Values> {
  readonly BYTES_PER_ELEMENT: number;
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): Values;
}

/** Views the first `count` values in `bytes`, or copies them where they are not aligned. */
export function valuesIn<Values>(bytes: Uint8Array, Type: ArrayType<Values>, count: number): Values {
  const used = bytesAt(bytes, 0, count * Type.BYTES_PER_ELEMENT);
  const aligned = used.byteOffset % Type.BYTES_PER_ELEMENT === 0 ? used : used.slice();
  return new Type(aligned.buffer, aligned.byteOffset, count);
}

const NARROW_ARRAYS: Readonly<Record<string, ArrayType<ArrayLike<number>>>> = {
  i8: Int8Array,
  i16: Int16Array,
  i32: Int32Array,
  u8: Uint8Array,
  u16: Uint16Array,
  u32: Uint32Array,
};

/** A column of `count` stored integers, sharing no memory with `bytes`. 64 bits are always read as signed. */
export function integersIn(
  bytes: Uint8Array,
  { bitWidth, signed }: { readonly bitWidth: number; readonly signed: boolean },
  count: number,
  validity: Uint8Array | null,
): IntColumn {
  if (bitWidth === 32 && signed) return int32Column(valuesIn(bytes, Int32Array, count).slice(), validity);
  if (bitWidth < 64) {
    const stored = valuesIn(bytes, NARROW_ARRAYS[`${signed ? "i" : "u"}${bitWidth}`], count);
    return narrowed(new Float64Array(stored), validity);
  }
  const view = viewOf(bytesAt(bytes, 0, 8 * count));
  return lowWords(view, count, validity) ?? narrowedWide(valuesIn(bytes, BigInt64Array, count), validity);
}

/** Most integers of 64 bits fit in 32, and then need no float or BigInt. It gives up at the first that does not. */
function lowWords(view: DataView, count: number, validity: Uint8Array | null): IntColumn | undefined {
  const lows = resultArray(Int32Array, count);
  let min = 0x7fff_ffff;
  let max = -0x8000_0000;
  for (let row = 0, at = 0; row < count; row++, at += 8) {
    const low = (lows[row] = view.getInt32(at, true));
    if (view.getInt32(at + 4, true) !== low >> 31) return undefined;
    if (low < min) min = low;
    if (low > max) max = low;
  }
  // What null rows hold must not count towards the bounds.
  return validity === null && count > 0
    ? intColumn("i64", lows, null, min, max)
    : int32Column(lows, validity);
}

/** It keeps the array, and clears its null rows. */
function int32Column(values: Int32Array, validity: Uint8Array | null): IntColumn {
  let min = 0x7fff_ffff;
  let max = -0x8000_0000;
  for (let row = 0; row < values.length; row++) {
    if (validity !== null && validity[row] === 0) values[row] = 0;
    else {
      if (values[row] < min) min = values[row];
      if (values[row] > max) max = values[row];
    }
  }
  return min > max ? intColumn("i64", values, validity, 0, 0) : intColumn("i64", values, validity, min, max);
}

/** One of the integers in each record of `stride` of them. */
export function everyNth(words: Int32Array | Uint32Array, stride: number, first: number): IntColumn {
  const floats = new Float64Array(words.length / stride);
  for (let row = 0; row < floats.length; row++) floats[row] = words[row * stride + first];
  return narrowed(floats, null);
}

export function narrowedWide(integers: BigInt64Array, validity: Uint8Array | null): IntColumn {
  const floats = new Float64Array(integers.length);
  writeFloats(integers, floats);
  return narrowed(floats, validity, integers);
}

/** Keeps integers in the narrowest array. `exact` is needed where some may have been rounded. */
export function narrowed(
  floats: Float64Array,
  validity: Uint8Array | null,
  exact?: BigInt64Array,
): IntColumn {
  let min = Infinity;
  let max = -Infinity;
  for (let row = 0; row < floats.length; row++) {
    if (validity !== null && validity[row] === 0) floats[row] = 0;
    else {
      if (floats[row] < min) min = floats[row];
      if (floats[row] > max) max = floats[row];
    }
  }
  if (min > max) min = max = 0;
  const Narrowest = intArrayFor(min, max);
  const values =
    Narrowest === Int32Array ? new Int32Array(floats) : Narrowest === Float64Array ? floats : exact!.slice();
  return intColumn("i64", values, validity, lowerBound(min), upperBound(max));
}

/** Widens `count` stored floats into a new array. */
export function floatsIn(bytes: Uint8Array, bitWidth: number, count: number): Float64Array {
  if (bitWidth === 16) return Float64Array.from(valuesIn(bytes, Uint16Array, count), fromHalf);
  if (bitWidth === 32) return new Float64Array(valuesIn(bytes, Float32Array, count));
  const floats = resultArray(Float64Array, count);
  new Uint8Array(floats.buffer, floats.byteOffset).set(bytesAt(bytes, 0, 8 * count));
  return floats;
}

function fromHalf(bits: number): number {
  const sign = bits & 0x8000 ? -1 : 1;
  const exponent = (bits >> 10) & 0x1f;
  const fraction = bits & 0x3ff;
  if (exponent === 0x1f) return fraction === 0 ? sign * Infinity : NaN;
  return sign * (exponent === 0 ? fraction * 2 ** -24 : (0x400 + fraction) * 2 ** (exponent - 25));
}
