import { type Dtype, dtypeLabel, type Fields, sameDtype, withNullability } from "../../core/dtype.js";
import { SchemaError } from "../../core/errors.js";
import * as messages from "../../core/messages.js";
import { say } from "../../core/say.js";
import { checkCall } from "../check-call.js";
import { dtypeOfColumn } from "../check-expr.js";
import { castTo, dtypeInCommon } from "../coerce.js";
import { isList } from "../items.js";
import type { Pivot } from "../pivot.js";
import type { ExplodeStep } from "../steps/explode.js";
import type { UnpivotStep } from "../steps/unpivot.js";
import { columnOutput, knownColumns, otherColumns } from "./column-verbs.js";
import { atLeastOne, distinctFields } from "./expression-verbs.js";

export function checkExplode(fields: Fields, given: readonly string[], keepEmpty: boolean): ExplodeStep {
  const names = atLeastOne([...knownColumns(given, fields)], "explode");
  const exploded = new Map(fields);
  for (const name of names) {
    const dtype = fields.get(name)!;
    if (!isList(dtype)) throw new SchemaError(say(messages.cannotApply, "explode", dtypeLabel(dtype)));
    exploded.set(name, keepEmpty ? withNullability(dtype.item, true) : dtype.item);
  }
  return { kind: "explode", names, keepEmpty, fields: exploded };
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
