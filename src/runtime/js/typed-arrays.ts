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

/** Whether the array stands for this dtype and can hold nothing else, so that no value needs a check. */
export function alwaysFits(array: TypedArray, dtype: BaseDtype): boolean {
  return dtypeOfTypedArray(array) === dtype && array[Symbol.toStringTag] !== "BigUint64Array";
}
