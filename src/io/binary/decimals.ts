import { columnFromScalars } from "../../columns/build.js";
import { dtypeLabel, type Kind, kindOf } from "../../core/dtype.js";
import { fitsI64, type Integer, type Scalar, toInteger, U32_MAX } from "../../core/scalar.js";
import { type Described, unsupported } from "./file-column.js";
import type { Interpret } from "./meaning.js";
import { unscaledReader } from "./unscaled.js";

/** The most that PostgreSQL lets a column declare. A value's text is at least this long. */
const LARGEST_SCALE = 1000;

/** The powers of ten that a float holds exactly. */
const POWERS = Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));

export function describeDecimal(scale: number, typeName: string): Described {
  if (Math.abs(scale) <= LARGEST_SCALE) return { content: { kind: "decimal", scale }, typeName };
  return unsupported(`${typeName} with a scale of ${scale}`);
}

/** Gives undefined for a decimal that the dtype cannot take. */
type Conversion = (unscaled: Integer, scale: number) => Scalar | undefined;

const never: Conversion = () => undefined;

const CONVERSIONS = {
  i64: wholeNumber,
  u32(unscaled, scale) {
    const whole = wholeNumber(unscaled, scale);
    return whole !== undefined && whole >= 0 && whole <= U32_MAX ? whole : undefined;
  },
  f64: nearestFloat,
  str: textOf,
  bool: never,
  date: never,
  datetime: never,
  enum: never,
  struct: never,
} satisfies Record<Kind, Conversion>;

/** Reads decimals as the dtype that a schema asks for. */
export function decimals(scale: number): Interpret {
  return (stored, { dtype, refuse }) => {
    const convert: Conversion = CONVERSIONS[kindOf(dtype)];
    const read = unscaledReader(stored);
    const scalars = new Array<Scalar>(stored.length);
    for (let row = 0; row < scalars.length; row++) {
      const scalar = stored.validity?.[row] === 0 ? null : convert(read(row), scale);
      scalars[row] = scalar ?? null;
      if (scalar !== undefined) continue;
      const text = textOf(read(row), scale);
      refuse(row, text, `expected ${dtypeLabel(dtype)}, found the decimal ${text}`);
    }
    return columnFromScalars(dtype, scalars);
  };
}

function wholeNumber(unscaled: Integer, scale: number): Integer | undefined {
  if (scale === 0 && typeof unscaled === "number") return unscaled;
  const [integer, power] = [BigInt(unscaled), 10n ** BigInt(Math.abs(scale))];
  if (scale > 0 && integer % power !== 0n) return undefined;
  const whole = scale > 0 ? integer / power : integer * power;
  return fitsI64(whole) ? toInteger(whole) : undefined;
}

/** Dividing two exact floats rounds once, and so does parsing. Anything else would round twice. */
function nearestFloat(unscaled: Integer, scale: number): number | undefined {
  if (typeof unscaled === "number" && scale >= 0 && scale < POWERS.length) return unscaled / POWERS[scale];
  const nearest = Number(`${unscaled}e${-scale}`);
  return Number.isFinite(nearest) ? nearest : undefined;
}

/** With every digit of the scale, and no exponent. */
function textOf(unscaled: Integer, scale: number): string {
  if (scale <= 0) return unscaled === 0 ? "0" : `${unscaled}${"0".repeat(-scale)}`;
  const sign = unscaled < 0 ? "-" : "";
  const digits = `${unscaled}`.slice(sign.length).padStart(scale + 1, "0");
  return `${sign}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
}
