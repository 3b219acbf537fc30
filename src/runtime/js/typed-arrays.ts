import type { BaseDtype } from "../../core/dtype.js";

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

/** Whether every value that the array could hold fits the dtype, so that none needs a check. */
export function alwaysFits(array: TypedArray, dtype: BaseDtype): boolean {
  const tag = array[Symbol.toStringTag];
  if (dtype === "f64") return !tag.startsWith("Big");
  if (dtype === "u32") return tag.startsWith("Uint");
  return dtype === "i64" && !tag.startsWith("Float") && tag !== "BigUint64Array";
}
