import type { Dtype } from "../core/dtype.js";
import { baseOf } from "../core/dtype.js";
import { UnsupportedError } from "../core/errors.js";
import type { SqlStatement } from "../plan/backend.js";
import type { Checked } from "../plan/checked.js";
import { fieldsOfPlan, type Plan } from "../plan/step.js";
import type { Dialect } from "./dialect.js";
import type { SqlOrigin } from "./origin.js";
import { type EncodeParameter, printSql } from "./print.js";
import { bound, clause, columnRef, joined, name, type Sql } from "./sql.js";
import { and, infix } from "./syntax.js";

/** How values cross between a statement and its client. With none, the result's columns are as they are held. */
export interface Wire {
  /** What the outermost select gives for one column of the result: one expression, or several. */
  output?(value: Sql, dtype: Dtype): Sql | readonly Sql[];
  /** Every parameter is text, which the statement casts. This may give the client something else for it. */
  readonly parameter?: EncodeParameter;
}

const OPERATORS: Readonly<Record<string, string>> = {
  eq: "=",
  ne: "<>",
  gt: ">",
  ge: ">=",
  lt: "<",
  le: "<=",
};

/**
 * The one statement that gives an optimised plan's result, or an `UnsupportedError`. Its columns are those of the
 * result in order, but need not have their names. A result of no columns has one all the same, to carry its rows.
 */
export function compilePlan(plan: Plan, dialect: Dialect, wire: Wire = {}): SqlStatement {
  const refuse = (what: string): never => {
    throw new UnsupportedError(what, dialect.name, "it has no translation");
  };
  if (plan.source.kind !== "external") return refuse("a frame in memory");
  const { relation, fields, order, held } = plan.source.origin as SqlOrigin;
  const read = (column: string, dtype: Dtype): Sql =>
    held?.has(column) ? columnRef(column) : dialect.types.read(columnRef(column), baseOf(dtype));
  let columns = new Map([...fields].map(([column, dtype]) => [column, read(column, dtype)]));
  const translate = (expr: Checked): Sql => {
    if (expr.kind === "column") return columns.get(expr.name)!;
    if (expr.kind === "literal") return bound(String(expr.value), dialect.types.typeOf(expr.dtype));
    return infix(translate(expr.args[0]), OPERATORS[expr.op] ?? refuse(expr.op), translate(expr.args[1]));
  };
  const where: Sql[] = [];
  for (const step of plan.steps) {
    if (step.kind === "filter") where.push(translate(step.predicate));
    else if (step.kind === "select")
      columns = new Map(step.outputs.map((each) => [each.name, translate(each.expr)]));
    else refuse(step.kind);
  }
  const outputs = [...fieldsOfPlan(plan)].flatMap(
    ([column, dtype]) => wire.output?.(columns.get(column)!, dtype) ?? columns.get(column)!,
  );
  const from = "table" in relation ? joined(relation.table.map(name), ".") : relation.from;
  const keys =
    typeof order === "string" || order === null
      ? ""
      : clause(
          "ORDER BY",
          joined(
            order.map((key) => columnRef(key, "t")),
            ", ",
          ),
        );
  return printSql(
    clause("SELECT", joined(outputs, ", "), "FROM", from, "AS t WHERE", and(...where), keys),
    dialect,
    wire.parameter,
  );
}
