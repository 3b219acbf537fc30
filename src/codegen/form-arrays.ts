import type { ArrayType } from "../columns/column.js";
import type { Form } from "../rowwise/template/value.js";

/** The typed array in which a loop stores each form, or null for a plain array. */
export const ARRAYS: Readonly<Record<Form, ArrayType<ArrayLike<unknown>> | null>> = {
  int32: Int32Array,
  double: Float64Array,
  bigint: BigInt64Array,
  float: Float64Array,
  bool: Uint8Array,
  text: null,
  struct: null,
  list: null,
};
