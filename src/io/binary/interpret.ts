import type { Column, IntColumn } from "../../columns/column.js";
import type { Primitive } from "../../core/dtype.js";
import { type Integer, type Scalar, toInteger } from "../../core/scalar.js";
import { MAX_DAYS, MICROS_PER_DAY, microsFromDays, MILLIS_PER_DAY } from "../../core/time.js";
import { convertEach, divideExactly, relabel } from "./convert.js";
import type { Content } from "./file-column.js";
import { narrowed, narrowedWide } from "./numbers.js";

/** Told of each stored value that no dtype holds exactly. Its row becomes null. */
export type Refuse = (row: number, value: unknown, reason: string) => void;

interface Meaning {
  readonly dtype: Primitive;
  /** Turns stored values into the dtype's. Without it they are already so. */
  readonly interpret?: (stored: IntColumn, refuse: Refuse) => Column;
}

const MAX_MICROS = MAX_DAYS * MICROS_PER_DAY;
const JULIAN_DAY_OF_1970 = 2_440_588;
const OUT_OF_RANGE = "is outside the years that a Date can hold";
const TOO_FINE = "is not a whole number of microseconds, which a datetime needs";

const within = (value: Integer | undefined, most: number): Integer | undefined =>
  value !== undefined && value >= -most && value <= most ? value : undefined;

/** A count of units since 1970, each of which is `scale` of the dtype's own units. */
function counted(dtype: "date" | "datetime", unit: string, scale: number): Meaning {
  const most = (dtype === "date" ? MAX_DAYS : MAX_MICROS) / scale;
  const interpret = (stored: IntColumn, refuse: Refuse): Column => {
    const { values, validity } = stored;
    const farthest = Math.max(-stored.min, stored.max);
    if (scale === 1 && farthest <= most) return relabel(stored, dtype);
    if (!(values instanceof BigInt64Array) && scale > 1 && Number.isSafeInteger(farthest * scale)) {
      const scaled = new Float64Array(values);
      for (let row = 0; row < scaled.length; row++) scaled[row] *= scale;
      return relabel(narrowed(scaled, validity), dtype);
    }
    return convertEach(
      stored,
      dtype,
      (count: Integer) =>
        within(count, most) === undefined ? undefined : toInteger(BigInt(count) * BigInt(scale)),
      (row, count) => refuse(row, count, `${count} ${unit} from 1970 ${OUT_OF_RANGE}`),
    );
  };
  return { dtype, interpret };
}

/** Stored values that are checked and converted one at a time. */
function checked<Stored>(
  dtype: Primitive,
  convert: (stored: Stored) => Scalar | undefined,
  explain: (stored: Stored) => [value: unknown, reason: string],
): Required<Meaning> {
  return {
    dtype,
    interpret: (stored, refuse) =>
      convertEach(stored, dtype, convert, (row, scalar) => refuse(row, ...explain(scalar as Stored))),
  };
}

// Past the largest i64, the signed reading of the same bits is negative.
const unsigned64 = checked<Integer>(
  "i64",
  (signed) => (signed < 0 ? undefined : signed),
  (signed) => {
    const value = BigInt.asUintN(64, BigInt(signed));
    return [value, `${value} is past the largest i64`];
  },
);

const nanoseconds = checked<Integer>(
  "datetime",
  (nanos) => divideExactly(nanos, 1000),
  (nanos) => [nanos, `${nanos} nanoseconds from 1970 ${TOO_FINE}`],
);

/** The usual case, which is how pandas writes, without a JavaScript value for each row. */
function wholeMicros({ values, validity, length }: IntColumn): Column | undefined {
  if (!(values instanceof BigInt64Array)) return undefined;
  const micros = new BigInt64Array(length);
  for (let row = 0; row < length; row++) {
    micros[row] = values[row] / 1000n;
    if (micros[row] * 1000n !== values[row] && validity?.[row] !== 0) return undefined;
  }
  return relabel(narrowedWide(micros, validity), "datetime");
}

type Julian = ReadonlyMap<"day" | "nanos", number>;

const julianTimestamp = checked<Julian>(
  "datetime",
  (stamp) => {
    const micros = divideExactly(stamp.get("nanos")!, 1000);
    if (micros === undefined) return undefined;
    return within(microsFromDays(stamp.get("day")! - JULIAN_DAY_OF_1970, Number(micros)), MAX_MICROS);
  },
  (stamp) => {
    const [day, nanos] = [stamp.get("day")!, stamp.get("nanos")!];
    const why = divideExactly(nanos, 1000) === undefined ? TOO_FINE : OUT_OF_RANGE;
    return [{ day, nanos }, `${nanos} nanoseconds into the Julian day ${day} ${why}`];
  },
);

export const MEANINGS: Readonly<Record<Exclude<Content, object | "struct">, Meaning>> = {
  integer: { dtype: "i64" },
  u32: { dtype: "u32", interpret: (stored) => relabel(stored, "u32") },
  u64: {
    dtype: "i64",
    interpret: (stored, refuse) => (stored.min >= 0 ? stored : unsigned64.interpret(stored, refuse)),
  },
  float: { dtype: "f64" },
  text: { dtype: "str" },
  bool: { dtype: "bool" },
  nothing: { dtype: "str" },
  days: counted("date", "days", 1),
  "date in milliseconds": checked<Integer>(
    "date",
    (millis) => within(divideExactly(millis, MILLIS_PER_DAY), MAX_DAYS),
    (millis) => [millis, `${millis} milliseconds from 1970 is not a midnight that a Date can hold`],
  ),
  seconds: counted("datetime", "seconds", 1e6),
  milliseconds: counted("datetime", "milliseconds", 1e3),
  microseconds: counted("datetime", "microseconds", 1),
  nanoseconds: {
    dtype: "datetime",
    interpret: (stored, refuse) => wholeMicros(stored) ?? nanoseconds.interpret(stored, refuse),
  },
  "julian timestamp": julianTimestamp,
};
