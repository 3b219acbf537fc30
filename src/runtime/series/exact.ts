import type { Column } from "../../columns/column.js";
import { safeIntColumn, wideIntColumn } from "../../columns/integers.js";
import type { BaseDtype } from "../../core/dtype.js";
import { type Integer, toInteger } from "../../core/scalar.js";
import { floorDivWide } from "../../rowwise/helpers/wide.js";

// Integers of any size, with no BigInt while they are safe.

/** An infinity, which stands for a time out of range, stays one. */
export function plus(a: Integer, b: Integer): Integer {
  if (typeof a === "number" && typeof b === "number" && Number.isSafeInteger(a + b)) return a + b;
  return a === Infinity || a === -Infinity ? a : toInteger(BigInt(a) + BigInt(b));
}

export function times(a: Integer, b: Integer): Integer {
  if (typeof a === "number" && typeof b === "number" && Number.isSafeInteger(a * b)) return a * b + 0;
  return toInteger(BigInt(a) * BigInt(b));
}

export function floorDiv(a: Integer, b: Integer): Integer {
  if (typeof a === "number" && typeof b === "number") return Math.floor(a / b) + 0;
  return toInteger(floorDivWide(BigInt(a), BigInt(b)));
}

/** Collects integers that fit in 64 bits for a column. */
export class IntegerBuffer {
  #safe: Float64Array;
  #wide: BigInt64Array | null = null;
  length = 0;

  constructor(capacity: number) {
    this.#safe = new Float64Array(capacity);
  }

  push(value: Integer): void {
    if (typeof value === "number" && this.#wide === null) this.#safe[this.length++] = value;
    else (this.#wide ??= BigInt64Array.from(this.#safe, BigInt))[this.length++] = BigInt(value);
  }

  toColumn(dtype: BaseDtype): Column {
    return this.#wide === null
      ? safeIntColumn(dtype, this.#safe.subarray(0, this.length), null)
      : wideIntColumn(dtype, this.#wide.subarray(0, this.length), null);
  }
}
