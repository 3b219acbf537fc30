import type { Dtype, Fields } from "../../core/dtype.js";
import { SchemaError } from "../../core/errors.js";
import * as messages from "../../core/messages.js";
import { say } from "../../core/say.js";
import { conjunction } from "../check-call.js";
import { checkExprs, checkKeepsRows } from "../check-expr.js";
import { dtypeOf, dtypeOverRows, type ExprType, type Output } from "../checked.js";
import { checkCondition } from "../coerce.js";
import type { ExprNode } from "../expr-node.js";
import { checkDistinct } from "../results/structs.js";
import type { AggregateStep } from "../steps/aggregate.js";
import type { FilterStep } from "../steps/filter.js";
import type { GroupSliceStep } from "../steps/group-slice.js";
import type { SelectStep } from "../steps/select.js";
import type { SortStep } from "../steps/sort.js";
import type { WithColumnsStep } from "../steps/with-columns.js";

export function selectStep(outputs: readonly Output[]): SelectStep {
  return { kind: "select", outputs, fields: fieldsOfOutputs(outputs, dtypeOf) };
}

export function checkWithColumns(fields: Fields, nodes: readonly ExprNode[]): WithColumnsStep {
  const outputs = checkPerRow(nodes, fields, "withColumns");
  const added = fieldsOfOutputs(outputs, dtypeOverRows);
  return { kind: "withColumns", outputs, fields: new Map([...fields, ...added]) };
}

export function checkFilter(fields: Fields, nodes: readonly ExprNode[]): FilterStep {
  const conditions = checkPerRow(nodes, fields, "filter").map(({ expr }) => checkCondition(expr));
  return { kind: "filter", predicate: conjunction(conditions), fields };
}

export function checkSort(
  fields: Fields,
  nodes: readonly ExprNode[],
  descending: readonly boolean[],
  nullsLast: readonly boolean[],
): SortStep {
  const keys = checkPerRow(atLeastOne(nodes, "sort"), fields, "sort").map(({ expr }, index) => ({
    expr,
    descending: descending[index],
    nullsLast: nullsLast[index],
  }));
  return { kind: "sort", keys, fields };
}

export function checkGroupKeys(fields: Fields, nodes: readonly ExprNode[]): Output[] {
  const keys = checkPerRow(atLeastOne(nodes, "groupBy"), fields, "groupBy");
  checkDistinct(keys.map(({ name }) => name));
  return keys;
}

export function checkAggregate(
  fields: Fields,
  keys: readonly Output[],
  nodes: readonly ExprNode[],
): AggregateStep {
  return {
    kind: "aggregate",
    keys,
    ...checkAggregates(fields, fieldsOfOutputs(keys, dtypeOverRows), nodes, dtypeOverRows),
  };
}

/** @param leading the columns that come before the aggregates */
export function checkAggregates(
  fields: Fields,
  leading: Fields,
  nodes: readonly ExprNode[],
  dtypeHere: (type: ExprType) => Dtype,
): Pick<AggregateStep, "outputs" | "fields"> {
  const outputs = checkExprs(nodes, fields);
  for (const { name, expr } of outputs) {
    if (expr.length === "rows" || expr.length === "own")
      throw new SchemaError(say(messages.needsAggregate, name));
  }
  return { outputs, fields: distinctFields([...leading, ...fieldsOfOutputs(outputs, dtypeHere)]) };
}

export function checkGroupSlice(
  fields: Fields,
  keys: readonly Output[],
  end: GroupSliceStep["end"],
  rows: number,
): GroupSliceStep {
  const leading = fieldsOfOutputs(keys, dtypeOverRows);
  const others = [...fields].filter(([name]) => !leading.has(name));
  return { kind: "groupSlice", keys, end, rows, fields: new Map([...leading, ...others]) };
}

export function atLeastOne<Item>(items: readonly Item[], verb: string): readonly Item[] {
  if (items.length === 0) throw new SchemaError(say(messages.needsColumns, verb));
  return items;
}

function checkPerRow(nodes: readonly ExprNode[], fields: Fields, verb: string): Output[] {
  const outputs = checkExprs(nodes, fields);
  for (const output of outputs) checkKeepsRows(output, verb);
  return outputs;
}

function fieldsOfOutputs(outputs: readonly Output[], dtypeHere: (type: ExprType) => Dtype): Fields {
  return distinctFields(outputs.map(({ name, expr }) => [name, dtypeHere(expr)]));
}

export function distinctFields(entries: readonly (readonly [string, Dtype])[]): Fields {
  const fields = new Map(entries);
  if (fields.size < entries.length) checkDistinct(entries.map(([name]) => name));
  return fields;
}
