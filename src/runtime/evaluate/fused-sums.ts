import type { Table } from "../../columns/table.js";
import { type BaseDtype, isOf } from "../../core/dtype.js";
import { postOrder } from "../../core/post-order.js";
import { nearestQuotient } from "../../core/rounding.js";
import type { Scalar } from "../../core/scalar.js";
import { oneGroup } from "../../kernels/groups.js";
import type { AtFaceValue } from "../../kernels/numbers.js";
import { type FirstKindOf, ruleOf } from "../../ops/table.js";
import { type Checked, type CheckedCall, checkedCall, checkedLiteral } from "../../plan/checked.js";
import { areRowWise, callUser, rewrite } from "../../plan/expressions.js";
import { type Total, totalOf } from "../compiled.js";
import type { Context } from "../context.js";
import { constant } from "./operand.js";
import { runSchedule } from "./run-schedule.js";
import { schedule } from "./schedule.js";

/** A sum of units is as good as any other. The checker casts a decimal to f64 for its mean. */
export type TotalledKind = AtFaceValue<Exclude<FirstKindOf<"sum" | "mean">, "decimal" | "duration">>;

/** The aggregates that follow from a running total. */
const FROM_TOTAL: Readonly<Record<string, ((total: Total, dtype: BaseDtype) => Scalar) | undefined>> = {
  sum: ({ sum }) => sum,
  mean({ sum, count }, dtype) {
    if (count === 0) return null;
    return isOf(dtype, "duration") ? nearestQuotient(sum, count)! : sum / count;
  },
  len: ({ count }) => count,
};

/**
 * Fuses a filter, a row-wise expression and its sum into one loop, which writes no column: a row that
 * the filter removes is null, and adds nothing.
 *
 * @param exprs aggregates and arithmetic on them
 * @returns the expressions with a literal for each aggregate, or null if they must be computed the plain way
 */
export function fuseSums(
  exprs: readonly Checked[],
  predicate: Checked | null,
  table: Table,
  context: Context,
): Checked[] | null {
  const aggregates = postOrder(exprs, (node) => (isAggregate(node) ? [] : node.args)).filter(isAggregate);
  const terms = aggregates.flatMap((aggregate) => termOf(aggregate, predicate) ?? []);
  const gains = predicate !== null || aggregates.some(({ args }) => args[0]?.kind === "call");
  if (terms.length === 0 || terms.length < aggregates.length || !gains) return null;
  // The plain way may follow, and would call a user's function again.
  if (callUser([...exprs, ...terms])) return null;

  const totals = new Map<Checked, Total | null>();
  runSchedule(schedule(terms), table, oneGroup(table.height), context, (term, { program }, operands) => {
    totals.set(term, totalOf(program, operands, table.height, context));
    return constant(null);
  });
  const literals = new Map<Checked, Checked>();
  for (const [i, aggregate] of aggregates.entries()) {
    const total = totals.get(terms[i]);
    if (!total) return null;
    literals.set(
      aggregate,
      checkedLiteral(FROM_TOTAL[aggregate.op]!(total, aggregate.dtype), aggregate.dtype),
    );
  }
  return rewrite(exprs, (node) => literals.get(node) ?? node);
}

function isAggregate(node: Checked): node is CheckedCall {
  return node.kind === "call" && ruleOf(node.op).reach !== "row";
}

const TRUE = checkedLiteral(true, "bool");

/** What an aggregate adds up in each row of the unfiltered table. It is always a new call, and so a region's root. */
function termOf({ op, args: [operand] }: CheckedCall, predicate: Checked | null): Checked | null {
  if (FROM_TOTAL[op] === undefined) return null;
  if (op === "len") return operand === undefined ? where(predicate ?? TRUE, TRUE) : null;
  const parts = operand.kind === "call" && operand.op === "filter" ? operand.args : [operand];
  if (parts.some(({ length }) => length !== "rows") || !areRowWise(parts)) return null;
  return where(predicate ?? TRUE, parts.length === 1 ? operand : where(parts[1], parts[0]));
}

function where(condition: Checked, value: Checked): Checked {
  const { dtype } = value;
  return checkedCall(
    "when",
    [condition, value, checkedLiteral(null, dtype)],
    {},
    { dtype, nulls: "maybe", length: "rows" },
  );
}
