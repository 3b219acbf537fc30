import { type BaseDtype, type Kind, kindOf } from "../../core/dtype.js";

export type TypedArray = ArrayLike<number | bigint> & ArrayBufferView & { [Symbol.toStringTag]: string };

export function isTypedArray(value: unknown): value is TypedArray {
  return ArrayBuffer.isView(value) && "length" in value;
}

/** The dtype that a typed array stands for. Its tag says so for arrays from other realms too. */
export function dtypeOfTypedArray(array: TypedArray): "i64" | "u32" | "f64" {
  const tag = array[Symbol.toStringTag];
  if (tag.startsWith("Float")) return "f64";
  return tag === "Uint32Array" ? "u32" : "i64";
}

/** For each kind, the arrays whose every element is one of its values and is stored as it stands, by their tags. */
const FITTING_ARRAYS: Readonly<Record<Kind, RegExp | null>> = {
  i64: /^(Int|Uint|BigInt)/,
  u32: /^Uint/,
  f64: /^(Int|Uint|Float)/,
  str: null,
  bool: null,
  date: null,
  datetime: null,
  duration: null,
  decimal: null,
  enum: null,
  struct: null,
  list: null,
};

/** Whether every value that the array could hold fits the dtype, so that none needs a check. */
export function alwaysFits(array: TypedArray, dtype: BaseDtype): boolean {
  return FITTING_ARRAYS[kindOf(dtype)]?.test(array[Symbol.toStringTag]) === true;
}
