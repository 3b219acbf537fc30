import { type BaseDtype, baseOf, type Dtype, isNullable } from "../../core/dtype.js";
import type { Options } from "../../ops/parameter.js";
import type { OpName } from "../../ops/table.js";
import type { Checked, Nulls } from "../checked.js";
import type { Match } from "../match.js";

/** What a signature settles. The rule and the call supply what it leaves out. */
export interface Outcome {
  readonly dtype: BaseDtype;
  readonly nulls?: Nulls;
  readonly values?: readonly Checked[];
  readonly options?: Options;
  /** Another expression, which stands in place of the whole call. */
  readonly instead?: Checked;
}

export type WorkOut = (match: Match, options: Options, op: OpName) => Outcome;

/** A result of this dtype, which is null where the rule says so too. */
export function declared(dtype: Dtype): Outcome {
  return isNullable(dtype) ? { dtype: baseOf(dtype), nulls: "maybe" } : { dtype: baseOf(dtype) };
}
