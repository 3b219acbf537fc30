import { boolColumn, type Column, floatColumn, intArrayFor, intColumn } from "../../columns/column.js";
import { wideIntColumn } from "../../columns/integers.js";
import { type BaseDtype, kindOf } from "../../core/dtype.js";
import type { ValueKind } from "../values/options.js";
import { fitted, grown } from "./cell-reader.js";

/**
 * The values of a column whose dtype may not be known yet. Touching fresh memory costs as much as parsing,
 * so they take 32 bits each for as long as they are all small multiples of `unit`.
 */
export class NumberStore {
  readonly #unit: number;
  #length = 0;
  #capacity = 0;
  #small: Int32Array | undefined = new Int32Array(0);
  #floats = new Float64Array(0);
  /** The integers past 2^53, at their rows. */
  #exact: BigInt64Array | undefined;
  #min = Infinity;
  #max = -Infinity;

  constructor(unit: number) {
    this.#unit = unit;
  }

  grow(capacity: number): void {
    this.#capacity = capacity;
    if (this.#small === undefined) this.#floats = grown(this.#floats, new Float64Array(capacity));
    else this.#small = grown(this.#small, new Int32Array(capacity));
    this.#exact &&= grown(this.#exact, new BigInt64Array(capacity));
  }

  /** Rows that are passed over hold 0. */
  put(firstRow: number, values: Float64Array): void {
    if (this.#small !== undefined && !this.#putSmall(this.#small, firstRow, values)) this.#widen(this.#small);
    if (this.#small === undefined) this.#floats.set(values, firstRow);
    this.#length = firstRow + values.length;
  }

  putExact(row: number, integer: bigint): void {
    (this.#exact ??= new BigInt64Array(this.#capacity))[row] = integer;
  }

  column(dtype: BaseDtype, length: number, validity: Uint8Array | null): Column {
    switch (kindOf(dtype) as ValueKind) {
      case "bool":
        return boolColumn(new Uint8Array(this.#small!.subarray(0, length)), validity);
      case "f64":
        return floatColumn(this.#widened(length), validity);
      case "i64":
      case "u32":
      case "decimal":
      case "duration":
        return this.#smallColumn(dtype, length, validity) ?? this.#exactColumn(dtype, length, validity);
      case "date":
        return (
          this.#smallColumn(dtype, length, validity) ??
          integerColumn(dtype, this.#widened(length), this.#unit, validity)
        );
      case "datetime":
        return this.#exactColumn(dtype, length, validity);
    }
  }

  /** The values as multiples of the unit, if they all fit in 32 bits. */
  #smallColumn(dtype: BaseDtype, length: number, validity: Uint8Array | null): Column | undefined {
    const [min, max] = this.#min > this.#max ? [0, 0] : [this.#min, this.#max];
    return this.#small && intColumn(dtype, fitted(this.#small, length), validity, min, max);
  }

  #exactColumn(dtype: BaseDtype, length: number, validity: Uint8Array | null): Column {
    const values = this.#widened(length);
    const exact = this.#exact?.subarray(0, length);
    if (exact === undefined) return integerColumn(dtype, values, 1, validity);
    for (let row = 0; row < length; row++)
      if (Number.isSafeInteger(values[row])) exact[row] = BigInt(values[row]);
    return wideIntColumn(dtype, exact, validity);
  }

  #widened(length: number): Float64Array {
    if (this.#small !== undefined) this.#widen(this.#small);
    return fitted(this.#floats, length);
  }

  #putSmall(small: Int32Array, firstRow: number, values: Float64Array): boolean {
    const unit = this.#unit;
    let min = this.#min;
    let max = this.#max;
    for (let row = 0; row < values.length; row++) {
      const multiple = (values[row] / unit) | 0;
      if (!Object.is(multiple * unit, values[row])) return false;
      small[firstRow + row] = multiple;
      if (multiple < min) min = multiple;
      if (multiple > max) max = multiple;
    }
    this.#min = min;
    this.#max = max;
    return true;
  }

  #widen(small: Int32Array): void {
    const floats = (this.#floats = new Float64Array(this.#capacity));
    for (let row = 0; row < this.#length; row++) floats[row] = small[row] * this.#unit;
    this.#small = undefined;
  }
}

/** Keeps the array if the integers need its width. */
function integerColumn(
  dtype: BaseDtype,
  values: Float64Array,
  unit: number,
  validity: Uint8Array | null,
): Column {
  let min = 0;
  let max = 0;
  for (let row = 0; row < values.length; row++) {
    // Adding 0 turns -0 into 0, which integers do not have.
    const value = (values[row] = values[row] / unit + 0);
    if (value < min || row === 0) min = value;
    if (value > max || row === 0) max = value;
  }
  return intColumn(
    dtype,
    intArrayFor(min, max) === Int32Array ? new Int32Array(values) : values,
    validity,
    min,
    max,
  );
}
