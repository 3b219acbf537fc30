import type { IntColumn } from "../../columns/column.js";
import { fitsI64, type Integer, toInteger } from "../../core/scalar.js";
import { narrowed } from "./numbers.js";

// Moving the point of an integer, which is how a decimal changes its scale and a duration its unit.

/** The powers of ten that a float holds exactly. */
export const POWERS = Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));

/** `integer` times ten to the power `places`, unless that is not whole or does not fit 64 bits. */
export function rescaled(integer: Integer, places: number): Integer | undefined {
  const [wide, power] = [BigInt(integer), 10n ** BigInt(Math.abs(places))];
  if (places < 0 && wide % power !== 0n) return undefined;
  const result = places < 0 ? wide / power : wide * power;
  return fitsI64(result) ? toInteger(result) : undefined;
}

/** `rescaled` for a whole column, with no BigInt. It gives up if any value would need one, or is not whole. */
export function allRescaled(column: IntColumn, places: number): IntColumn | undefined {
  if (places === 0) return column;
  const { values, validity, min, max } = column;
  if (values instanceof BigInt64Array || Math.abs(places) >= POWERS.length) return undefined;
  const power = POWERS[Math.abs(places)];
  if (places > 0 && !Number.isSafeInteger(Math.max(-min, max) * power)) return undefined;
  const results = new Float64Array(values);
  if (places > 0) for (let row = 0; row < results.length; row++) results[row] *= power;
  else {
    for (let row = 0; row < results.length; row++) {
      const quotient = Math.trunc(results[row] / power);
      if (quotient * power !== results[row] && validity?.[row] !== 0) return undefined;
      results[row] = quotient;
    }
  }
  return narrowed(results, validity);
}
