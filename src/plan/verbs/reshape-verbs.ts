import { type Dtype, dtypeLabel, type Fields, sameDtype, withNullability } from "../../core/dtype.js";
import { SchemaError } from "../../core/errors.js";
import { say } from "../../core/say.js";
import { checkCall } from "../check-call.js";
import { dtypeOfColumn } from "../check-expr.js";
import { castTo, dtypeInCommon } from "../coerce.js";
import type { Pivot } from "../pivot.js";
import { fieldsOfPlan, type Plan } from "../step.js";
import type { ConcatStep } from "../steps/concat.js";
import type { UnpivotStep } from "../steps/unpivot.js";
import { columnOutput, knownColumns, otherColumns } from "./column-verbs.js";
import { atLeastOne, distinctFields } from "./expression-verbs.js";
import * as messages from "../../core/messages.js";

export function checkConcat(fields: Fields, others: readonly Plan[]): ConcatStep {
  const label = (dtype: Dtype | undefined): string => (dtype === undefined ? "missing" : dtypeLabel(dtype));
  for (const other of others.map(fieldsOfPlan)) {
    for (const name of new Set([...fields.keys(), ...other.keys()])) {
      const [mine, theirs] = [fields.get(name), other.get(name)];
      if (mine === undefined || theirs === undefined || !sameDtype(mine, theirs)) {
        throw new SchemaError(say(messages.concatColumn, name, label(mine), label(theirs)));
      }
    }
  }
  return { kind: "concat", others, fields };
}

export interface UnpivotRequest {
  /** Null for every column that is not in `index`. */
  readonly on: readonly string[] | null;
  readonly index: readonly string[] | null;
  readonly variableName: string;
  readonly valueName: string;
}

export function checkUnpivot(fields: Fields, request: UnpivotRequest): UnpivotStep {
  const { variableName, valueName } = request;
  const index = request.index ?? [];
  const kept = index.map((name): [string, Dtype] => [name, dtypeOfColumn(name, fields)]);
  const stacked = atLeastOne(request.on ?? otherColumns(index, fields), "unpivot").map((name) =>
    columnOutput(name, fields),
  );
  const exprs = stacked.map(({ expr }) => expr);
  const dtype = dtypeInCommon(exprs, { verb: "unpivot" });
  const valueDtype = withNullability(
    dtype,
    exprs.some(({ nulls }) => nulls !== "never"),
  );
  const on = stacked.map(({ name, expr }) => ({
    name,
    expr: sameDtype(expr.dtype, dtype) ? expr : castTo(expr, dtype),
  }));
  return {
    kind: "unpivot",
    index,
    on,
    variableName,
    valueName,
    fields: distinctFields([...kept, [variableName, "str"], [valueName, valueDtype]]),
  };
}

export const PIVOT_AGGREGATES = [
  "sum",
  "mean",
  "min",
  "max",
  "median",
  "first",
  "last",
  "count",
  "len",
] as const;

export interface PivotRequest {
  readonly on: readonly string[] | null;
  /** One of `index` and `values` may be null, for every column that is not named otherwise. */
  readonly index: readonly string[] | null;
  readonly values: readonly string[] | null;
  readonly aggregateFunction: (typeof PIVOT_AGGREGATES)[number] | null;
}

export function checkPivot(fields: Fields, request: PivotRequest): Pivot {
  const on = request.on ?? [];
  const op = request.aggregateFunction;
  if (request.index === null && request.values === null) throw new SchemaError("pivot needs index or values");
  knownColumns(atLeastOne(on, "pivot's on"), fields);
  const index = [...knownColumns(request.index ?? otherColumns([...on, ...request.values!], fields), fields)];
  const names = atLeastOne(request.values ?? otherColumns([...on, ...index], fields), "pivot's values");
  const values = [...new Set(names)].map((name) => {
    const { expr } = columnOutput(name, fields);
    return { name, expr: checkCall(op ?? "first", op === "len" ? [] : [expr], {}) };
  });
  return { on, index, values, oneRowPerCell: op === null };
}
