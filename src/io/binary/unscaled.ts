import { textColumnFrom } from "../../columns/build.js";
import {
  type Column,
  type IntColumn,
  type StructColumn,
  structColumn,
  type TextColumn,
  textColumn,
} from "../../columns/column.js";
import { withValidity } from "../../columns/derive.js";
import { scalarReader } from "../../columns/read.js";
import { structOf } from "../../core/dtype.js";
import { fitsI64, type Integer } from "../../core/scalar.js";
import { bytesAt } from "./damage.js";
import { integersIn, narrowed, narrowedWide } from "./numbers.js";

// A decimal is stored as an integer of any width. Up to 8 bytes it is decoded to a column of integers, and past that
// to a struct of two columns. The file's type decides which, so that the parts of a column can be joined.

interface Unscaled {
  /** The integers that fit in 64 bits, and 0 for the rest. */
  readonly narrow: IntColumn;
  /** The digits of the rest, and no text for those that fit. */
  readonly wide: TextColumn;
}

const PARTS = structOf({ narrow: "i64", wide: "str" });

/** Columns that share a dictionary are joined without a look at it. */
const NO_DIGITS = [""];

/** An integer of this many bytes is safe in a number. */
const SAFE_BYTES = 6;

export type ByteOrder = "little-endian" | "big-endian";

/** Decodes `count` two's complement integers of `width` bytes each. */
export function unscaledIntegers(
  bytes: Uint8Array,
  width: number,
  order: ByteOrder,
  count: number,
  validity: Uint8Array | null,
): Column {
  if (order === "little-endian" && width <= 8)
    return integersIn(bytes, { bitWidth: 8 * width, signed: true }, count, validity);
  const stored = bytesAt(bytes, 0, count * width);
  const narrow = new Uint8Array(8 * count);
  const [lowest, step] = order === "little-endian" ? [0, 1] : [width - 1, -1];
  const kept = Math.min(width, 8);
  let wide: string[] | undefined;
  for (let row = 0; row < count; row++) {
    if (validity?.[row] === 0) continue;
    const first = row * width + lowest;
    const sign = stored[first + (kept - 1) * step] < 0x80 ? 0 : 0xff;
    let fits = true;
    for (let byte = 8; byte < width; byte++) fits &&= stored[first + byte * step] === sign;
    if (fits) {
      for (let byte = 0; byte < 8; byte++) {
        narrow[8 * row + byte] = byte < kept ? stored[first + byte * step] : sign;
      }
    } else {
      const own = Uint8Array.from(stored.subarray(row * width, (row + 1) * width));
      (wide ??= new Array<string>(count).fill(""))[row] = digitsOf(step === 1 ? own.reverse() : own);
    }
  }
  const integers = narrowedWide(new BigInt64Array(narrow.buffer), null);
  return width <= 8 ? withValidity(integers, validity) : columnOf(integers, wide, validity);
}

/** The digits of one big-endian integer of any width. */
export function digitsOf(bytes: Uint8Array): string {
  // Some writers spend no byte on zero.
  if (bytes.length === 0) return "0";
  if (bytes.length <= SAFE_BYTES) {
    let integer = (bytes[0] << 24) >> 24;
    for (let i = 1; i < bytes.length; i++) integer = integer * 256 + bytes[i];
    return `${integer}`;
  }
  let hex = "0x";
  for (const byte of bytes) hex += (0x100 + byte).toString(16).slice(1);
  return BigInt.asIntN(8 * bytes.length, BigInt(hex)).toString();
}

/** As `unscaledIntegers`, from integers whose widths differ, each as `digitsOf` gave it. */
export function unscaledFromDigits(digits: readonly string[]): Column {
  const floats = Float64Array.from(digits, Number);
  if (floats.every(Number.isSafeInteger)) return columnOf(narrowed(floats, null), undefined, null);
  const integers = digits.map(BigInt);
  const narrow = BigInt64Array.from(integers, (integer) => (fitsI64(integer) ? integer : 0n));
  const wide = integers.map((integer, index) => (fitsI64(integer) ? "" : digits[index]));
  return columnOf(narrowedWide(narrow, null), wide, null);
}

function columnOf(narrow: IntColumn, wide: string[] | undefined, validity: Uint8Array | null): Column {
  const parts = new Map<keyof Unscaled, Column>([
    ["narrow", narrow],
    [
      "wide",
      wide ? textColumnFrom(wide, null) : textColumn(new Int32Array(narrow.length), null, NO_DIGITS, true),
    ],
  ]);
  return structColumn(PARTS, parts, validity, narrow.length);
}

function partsOf(stored: Column): Unscaled {
  return Object.fromEntries((stored as StructColumn).fields) as unknown as Unscaled;
}

/** The integers as one column, if all of them fit in 64 bits. */
export function narrowUnscaled(stored: Column): IntColumn | undefined {
  if (stored.storage === "int") return stored;
  const { narrow, wide } = partsOf(stored);
  const { dictionary, values } = wide;
  const allFit =
    dictionary.length <= values.length
      ? dictionary.every((digits) => digits === "")
      : values.every((code) => dictionary[code] === "");
  return allFit ? (withValidity(narrow, stored.validity) as IntColumn) : undefined;
}

/** Gives the integer in a row that is not null. */
export function unscaledReader(stored: Column): (row: number) => Integer {
  if (stored.storage === "int") return scalarReader(stored) as (row: number) => Integer;
  const { narrow, wide } = partsOf(stored);
  const readNarrow = scalarReader(narrow);
  return (row) => {
    const digits = wide.dictionary[wide.values[row]];
    return digits === "" ? (readNarrow(row) as Integer) : BigInt(digits);
  };
}
