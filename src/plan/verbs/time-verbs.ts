import { baseOf, type Dtype, dtypeLabel, type Fields, isOf, withNullability } from "../../core/dtype.js";
import { SchemaError } from "../../core/errors.js";
import * as messages from "../../core/messages.js";
import { say } from "../../core/say.js";
import { holdsEnd, isForwards, type Span, spanProblem } from "../../core/span.js";
import { dtypeOfColumn } from "../check-expr.js";
import { dtypeOf, dtypeOverRows } from "../checked.js";
import type { ExprNode } from "../expr-node.js";
import { checkDistinct } from "../results/structs.js";
import type { Step } from "../step.js";
import type { DynamicGroupsStep } from "../steps/dynamic-groups.js";
import type { RollingStep } from "../steps/rolling.js";
import type { UpsampleStep } from "../steps/upsample.js";
import { knownColumns } from "./column-verbs.js";
import { checkAggregates } from "./expression-verbs.js";

/** The kinds that windows can run along. The compiler reads this too. */
export const INDEXES = ["instant", "integer"] as const;

interface Indexed {
  readonly groupBy: readonly string[] | null;
}

export interface DynamicRequest
  extends Indexed, Pick<DynamicGroupsStep, "every" | "offset" | "closed" | "label"> {
  readonly period: Span | null;
}

/** Each of these checks what it can at once, and gives what checks the aggregates. */
type Aggregator<S extends Step> = (nodes: readonly ExprNode[]) => S;

export function checkDynamicGroups(
  fields: Fields,
  index: string,
  request: DynamicRequest,
): Aggregator<DynamicGroupsStep> {
  const { every, offset, closed, label } = request;
  const period = request.period ?? every;
  const keys = checkIndex("groupByDynamic", fields, index, request, { every, period }, offset);
  // A window may start below zero.
  const dtype = baseOf(fields.get(index)!);
  const leading = new Map([...fieldsNamed(keys, fields), [index, isOf(dtype, "integer") ? "i64" : dtype]]);
  return (nodes) => {
    const aggregated = checkAggregates(fields, leading, nodes, dtypeOverRows);
    return { kind: "dynamicGroups", index, keys, every, period, offset, closed, label, ...aggregated };
  };
}

export function checkRolling(
  fields: Fields,
  index: string,
  request: Indexed & Pick<RollingStep, "period" | "closed">,
): Aggregator<RollingStep> {
  const { period, closed } = request;
  const keys = checkIndex("rolling", fields, index, request, { period });
  const leading = new Map([...fieldsNamed(keys, fields), [index, baseOf(fields.get(index)!)]]);
  const holdsOwnRow = holdsEnd(closed);
  return (nodes) => {
    const aggregated = checkAggregates(fields, leading, nodes, holdsOwnRow ? dtypeOverRows : dtypeOf);
    return { kind: "rolling", index, keys, period, closed, ...aggregated };
  };
}

export function checkUpsample(
  fields: Fields,
  index: string,
  request: Indexed & Pick<UpsampleStep, "every">,
): UpsampleStep {
  const { every } = request;
  const keys = checkIndex("upsample", fields, index, request, { every });
  const entries = [...fields].map(([name, dtype]): [string, Dtype] => [
    name,
    keys.includes(name) ? dtype : withNullability(dtype, name !== index),
  ]);
  return { kind: "upsample", index, keys, every, fields: new Map(entries) };
}

function fieldsNamed(names: readonly string[], fields: Fields): [string, Dtype][] {
  return names.map((name) => [name, fields.get(name)!]);
}

/**
 * Checks the index and the spans along it, and gives the keys. A null in the index is a `ComputeError` when it runs.
 * @param lengths the spans that must go forwards, by their options' names
 */
function checkIndex(
  verb: string,
  fields: Fields,
  index: string,
  { groupBy }: Indexed,
  lengths: Readonly<Record<string, Span>>,
  offset: Span | null = null,
): string[] {
  const dtype = dtypeOfColumn(index, fields);
  if (!INDEXES.some((kinds) => isOf(dtype, kinds))) {
    throw new SchemaError(say(messages.cannotApply, `use ${verb} on`, dtypeLabel(dtype)));
  }
  for (const [name, span] of Object.entries({ ...lengths, ...(offset && { offset }) })) {
    const problem =
      name !== "offset" && !isForwards(span) ? "must be more than nothing" : spanProblem(span, dtype);
    if (problem !== undefined) throw new SchemaError(`${verb}: ${name} '${span.text}' ${problem}`);
  }
  const keys = [...knownColumns(groupBy ?? [], fields)];
  checkDistinct([...keys, index]);
  return keys;
}
