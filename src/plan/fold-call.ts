import type { Scalar } from "../core/scalar.js";
import { applier } from "../ops/apply.js";
import { isFailure } from "../ops/helpers/failure.js";
import { operations } from "../ops/table.js";
import type { CheckedCall, CheckedLiteral } from "./checked.js";

/** The value of a row-wise call on literals. It is undefined for any other call, and for one that fails. */
export function foldCall(call: CheckedCall): Scalar | undefined {
  const op = operations[call.op];
  if (op.reach !== "row" || call.op === "map") return undefined;
  if (!call.args.every((arg): arg is CheckedLiteral => arg.kind === "literal")) return undefined;
  const apply = applier(op.implement(call), call, op.rule.operands === "many");
  const outcome = apply(call.args.map(({ value }) => value));
  return isFailure(outcome) ? undefined : outcome;
}
