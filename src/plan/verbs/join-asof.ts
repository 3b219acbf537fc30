import { describeValue } from "../../core/describe-value.js";
import { type BaseDtype, dtypeLabel, type Fields, isOf } from "../../core/dtype.js";
import { SchemaError } from "../../core/errors.js";
import { scalarParser } from "../../core/js-values.js";
import * as messages from "../../core/messages.js";
import { say } from "../../core/say.js";
import type { Integer } from "../../core/scalar.js";
import { MICROS_PER_DAY } from "../../core/time.js";
import { convert, fromText, labelOf } from "../coerce.js";
import { fieldsOfPlan, type Plan } from "../step.js";
import type { JoinAsofStep } from "../steps/join-asof.js";
import { columnOutput } from "./column-verbs.js";
import { equalKeys, joinedColumns, type JoinRequest, keyDtype, keyNames } from "./join.js";

export interface JoinAsofRequest extends Pick<JoinRequest, "on" | "leftOn" | "rightOn" | "suffix"> {
  readonly by: readonly string[] | null;
  readonly byLeft: readonly string[] | null;
  readonly byRight: readonly string[] | null;
  readonly strategy: JoinAsofStep["strategy"];
  readonly tolerance: Integer | string | null;
  readonly allowExactMatches: boolean;
}

/** The kinds between whose values there is a distance. The compiler reads this too. */
export const SPACED = ["number", "decimal", "instant", "duration"] as const;

export function checkJoinAsof(leftFields: Fields, right: Plan, request: JoinAsofRequest): JoinAsofStep {
  const { by, byLeft, byRight, strategy, allowExactMatches, suffix } = request;
  const fields = { left: leftFields, right: fieldsOfPlan(right) };
  const on = keyNames({ ...request, how: "left" });
  if (on.left.length !== 1)
    throw new SchemaError("joinAsof takes one column as its on: give the others as by");
  const [[leftName], [rightName]] = [on.left, on.right];
  const dtype = keyDtype(fields, leftName, rightName);
  const [leftOn, rightOn] = [
    columnOutput(leftName, fields.left).expr,
    columnOutput(rightName, fields.right).expr,
  ];
  if (!SPACED.some((kinds) => isOf(dtype, kinds)))
    throw new SchemaError(say(messages.cannotApply, "use joinAsof on", labelOf(leftOn)));

  const keys = { left: by ?? byLeft ?? [], right: by ?? byRight ?? [] };
  if (keys.left.length !== keys.right.length || (by !== null && (byLeft ?? byRight) !== null)) {
    throw new SchemaError("joinAsof takes by, or byLeft and byRight with the same number of columns");
  }
  const dropped = leftName === rightName ? [rightName, ...keys.right] : keys.right;
  return {
    kind: "joinAsof",
    right,
    leftOn: convert(leftOn, dtype, isOf(dtype, "datetime")),
    rightOn: convert(rightOn, dtype, isOf(dtype, "datetime")),
    ...equalKeys(fields, keys),
    strategy,
    tolerance: request.tolerance === null ? null : toleranceIn(dtype, request.tolerance),
    allowExactMatches,
    ...joinedColumns(fields, "left", suffix, (side, name) => side === "left" || !dropped.includes(name)),
  };
}

/** In the units in which keys of this dtype are held. */
function toleranceIn(dtype: BaseDtype, value: Integer | string): Integer {
  const isTime = isOf(dtype, "instant") || dtype === "duration";
  if (isTime && typeof value !== "string") {
    throw new SchemaError(
      `joinAsof: a tolerance in time needs a unit, such as '5m', not ${describeValue(value)}`,
    );
  }
  const unit = isOf(dtype, "number") ? (typeof value === "bigint" ? "i64" : "f64") : dtype;
  const distance = (isTime ? fromText(value as string, "duration").value : scalarParser(unit)(value)) as
    Integer | undefined;
  if (distance === undefined || !(distance >= 0)) {
    throw new SchemaError(
      `joinAsof: ${describeValue(value)} is no tolerance for keys of ${dtypeLabel(dtype)}`,
    );
  }
  return dtype === "date" ? Number(BigInt(distance) / BigInt(MICROS_PER_DAY)) : distance;
}
