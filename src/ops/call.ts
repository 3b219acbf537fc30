import { type BaseDtype, isOf } from "../core/dtype.js";
import { coverageOfCast } from "./casts.js";
import type { Options } from "./parameter.js";
import { type OpName, ruleOf } from "./table.js";

/** A checked call, as far as its rule and its implementations need to know it. */
export interface Call<Given = Options> {
  readonly op: OpName;
  readonly dtype: BaseDtype;
  readonly args: readonly { readonly dtype: BaseDtype }[];
  readonly options: Given;
}

/** Whether some row could make this call raise an error, whatever its operands do. */
export function callCanFail({ op, dtype, args, options }: Call): boolean {
  const { fails } = ruleOf(op);
  if (fails === undefined) return false;
  switch (fails) {
    case "always":
      return true;
    case "outOfRange":
      return isOf(dtype, "bounded");
    case "decimalOutOfRange":
      return isOf(dtype, "decimal");
    case "strict":
      return options.strict !== false;
    case "partialCast":
      return options.strict !== false && coverageOfCast(args[0].dtype, dtype) === "partial";
  }
}

/** Whether this call could give other values if its rows came in another order. */
export function callNeedsOrder({ op, options }: Call): boolean {
  const { needsOrder } = ruleOf(op);
  if (needsOrder === undefined) return false;
  return needsOrder === true || Object.entries(needsOrder).every(([name, value]) => options[name] === value);
}
