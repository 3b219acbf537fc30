import { postOrder } from "../../core/post-order.js";
import type { Checked } from "../../plan/checked.js";
import { checkedColumn } from "../../plan/checked.js";
import { areRowWise } from "../../plan/expressions.js";
import type { DropNullsStep } from "../../plan/steps/drop-nulls.js";
import type { FilterStep } from "../../plan/steps/filter.js";
import type { Builder, Relation } from "../relation.js";
import { isPresent } from "../values/value.js";
import { evaluate, isRisky, safeFor } from "./evaluate.js";

export function filter({ predicate }: FilterStep, input: Relation, builder: Builder): Relation {
  const conditions = areRowWise([predicate]) ? conjunctsOf(predicate) : [predicate];
  const risky = conditions.filter((condition) => isRisky(condition, input));
  if (risky.length === 0 || !input.hasDroppedRows) return keeping(conditions, input, builder);
  // The others stay inside the fence, where they can use an index.
  const narrowed = keeping(
    conditions.filter((condition) => !risky.includes(condition)),
    input,
    builder,
  );
  return keeping(risky, safeFor(risky, narrowed, builder), builder);
}

function conjunctsOf(predicate: Checked): Checked[] {
  const isAnd = (node: Checked): boolean => node.kind === "call" && node.op === "and";
  return postOrder([predicate], (node) => (isAnd(node) ? node.args : [])).filter((node) => !isAnd(node));
}

function keeping(conditions: readonly Checked[], input: Relation, builder: Builder): Relation {
  if (conditions.length === 0) return input;
  return evaluate(input, builder, (rows, base) => ({
    where: conditions.map((condition) => {
      const { sql } = rows.value(condition);
      return isRisky(condition, base) ? builder.dialect.pinned(sql) : sql;
    }),
  }));
}

export function dropNulls({ subset }: DropNullsStep, input: Relation, builder: Builder): Relation {
  const tested = subset.map((name) => checkedColumn(name, input.columns.get(name)!.dtype));
  return evaluate(safeFor(tested, input, builder), builder, (_, { columns }) => ({
    where: subset.flatMap((name) => isPresent(columns.get(name)!) ?? []),
  }));
}
