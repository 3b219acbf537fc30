import { columnFromScalars } from "../../columns/build.js";
import { type Column, floatColumn, type IntColumn } from "../../columns/column.js";
import { numeralOf, placesOf } from "../../core/decimal.js";
import {
  type BaseDtype,
  decimalOf,
  dtypeLabel,
  type Kind,
  kindOf,
  MAX_SCALE,
  scaleOf,
} from "../../core/dtype.js";
import { type Integer, type Scalar, U32_MAX } from "../../core/scalar.js";
import { relabel } from "./convert.js";
import { type Described, unsupported } from "./file-column.js";
import type { Interpret, Meaning } from "./meaning.js";
import { allRescaled, POWERS, rescaled } from "./rescale.js";
import { narrowUnscaled, unscaledReader } from "./unscaled.js";

/** The most that PostgreSQL lets a column declare. A value's text is at least this long. */
const LARGEST_SCALE = 1000;

export function describeDecimal(scale: number, typeName: string): Described {
  if (Math.abs(scale) <= LARGEST_SCALE) return { content: { kind: "decimal", scale }, typeName };
  return unsupported(`${typeName} with a scale of ${scale}`);
}

/** Gives undefined for a decimal that the dtype cannot take. */
type Conversion = (unscaled: Integer, scale: number, dtype: BaseDtype) => Scalar | undefined;

const never: Conversion = () => undefined;

const CONVERSIONS = {
  i64: wholeNumber,
  u32(unscaled, scale) {
    const whole = wholeNumber(unscaled, scale);
    return whole !== undefined && whole >= 0 && whole <= U32_MAX ? whole : undefined;
  },
  f64: nearestFloat,
  decimal: (unscaled, scale, dtype) => rescaled(unscaled, scaleOf(dtype) - scale),
  str: textOf,
  bool: never,
  date: never,
  datetime: never,
  enum: never,
  duration: never,
  struct: never,
  list: never,
} satisfies Record<Kind, Conversion>;

export const DECIMAL_ADVICE =
  "a schema can read it as a decimal of a smaller scale where that is exact, as str, as the nearest f64 or, if it is whole, as i64";

/** A negative scale counts tens or hundreds, which are whole. */
export function decimalMeaning(scale: number): Meaning {
  const interpret = decimals(scale);
  if (scale > MAX_SCALE) return { dtype: undefined, advice: DECIMAL_ADVICE, interpret };
  return { dtype: decimalOf(Math.max(scale, 0)), interpret };
}

/** Reads decimals as the dtype that is asked for. */
function decimals(scale: number): Interpret {
  return (stored, { dtype, refuse }) => {
    const isDecimal = kindOf(dtype) === "decimal";
    const narrow = isDecimal ? narrowUnscaled(stored) : undefined;
    const units = narrow && allRescaled(narrow, scaleOf(dtype) - scale);
    if (units !== undefined) return relabel(units, dtype);
    const floats = dtype === "f64" ? allAsFloats(narrowUnscaled(stored), scale) : undefined;
    if (floats !== undefined) return floats;

    const convert: Conversion = CONVERSIONS[kindOf(dtype)];
    const read = unscaledReader(stored);
    const scalars = new Array<Scalar>(stored.length);
    for (let row = 0; row < scalars.length; row++) {
      const scalar = stored.validity?.[row] === 0 ? null : convert(read(row), scale, dtype);
      scalars[row] = scalar ?? null;
      if (scalar !== undefined) continue;
      const text = textOf(read(row), scale);
      const cause = isDecimal ? `, ${whyNot(text, scaleOf(dtype))}` : "";
      refuse(row, text, `expected ${dtypeLabel(dtype)}, found the decimal ${text}${cause}`);
    }
    return columnFromScalars(dtype, scalars);
  };
}

function whyNot(text: string, scale: number): string {
  if (placesOf(numeralOf(text)!) > scale) return `which has more than ${scale} digits after its point`;
  return `which does not fit 64 bits at that scale; ${DECIMAL_ADVICE}`;
}

function wholeNumber(unscaled: Integer, scale: number): Integer | undefined {
  return scale === 0 && typeof unscaled === "number" ? unscaled : rescaled(unscaled, -scale);
}

/** Dividing two exact floats rounds once, and so does parsing. Anything else would round twice. */
function nearestFloat(unscaled: Integer, scale: number): number | undefined {
  if (typeof unscaled === "number" && scale >= 0 && scale < POWERS.length) return unscaled / POWERS[scale];
  const nearest = Number(`${unscaled}e${-scale}`);
  return Number.isFinite(nearest) ? nearest : undefined;
}

/** `nearestFloat` for a whole column, where that is one division for each value. */
function allAsFloats(units: IntColumn | undefined, scale: number): Column | undefined {
  if (units === undefined || units.values instanceof BigInt64Array || POWERS[scale] === undefined)
    return undefined;
  const [floats, power] = [new Float64Array(units.values), POWERS[scale]];
  for (let row = 0; row < floats.length; row++) floats[row] /= power;
  return floatColumn(floats, units.validity);
}

/** With every digit of the scale, and no exponent. */
function textOf(unscaled: Integer, scale: number): string {
  if (scale <= 0) return unscaled === 0 ? "0" : `${unscaled}${"0".repeat(-scale)}`;
  const sign = unscaled < 0 ? "-" : "";
  const digits = `${unscaled}`.slice(sign.length).padStart(scale + 1, "0");
  return `${sign}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
}
