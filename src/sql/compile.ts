import type { Dtype } from "../core/dtype.js";
import { postOrder } from "../core/post-order.js";
import type { SqlStatement } from "../plan/backend.js";
import { fieldsOfPlan, type Plan } from "../plan/step.js";
import type { JoinStep } from "../plan/steps/join.js";
import { sidePlansOf } from "../plan/steps/table.js";
import type { Dialect } from "./dialect.js";
import { Names } from "./names.js";
import type { SqlOrigin } from "./origin.js";
import { type EncodeParameter, Printer } from "./print.js";
import { type Builder, oneTable, type Relation } from "./relation.js";
import { withSievedGroups } from "./sieve-groups.js";
import type { Sql } from "./sql.js";
import { Statement } from "./statement.js";
import { readSource } from "./steps/source.js";
import { translateStep } from "./steps/table.js";
import { sortTerms } from "./values/order.js";

/** How values cross between a statement and its client. With none, the result's columns are as they are held. */
export interface Wire {
  /** What the outermost select gives for one column of the result: one expression, or several. */
  output?(value: Sql, dtype: Dtype): Sql | readonly Sql[];
  /** Every parameter is text, which the statement casts. This may give the client something else for it. */
  readonly parameter?: EncodeParameter;
}

/** A wire may write a column several times, so one that is longer than this is computed first. */
const LONGEST_OUTPUT = 400;

/**
 * The one statement that gives an optimised plan's result, or an `UnsupportedError`. Its columns are those of the
 * result in order, but need not have their names. A result of no columns has one all the same, to carry its rows.
 */
export function compilePlan(plan: Plan, dialect: Dialect, wire: Wire = {}): SqlStatement {
  const builder = builderFor(plan, dialect);
  const open = builder.relationOf(plan);
  const isLong =
    wire.output !== undefined && [...open.columns.values()].some(({ sql }) => sql.size > LONGEST_OUTPUT);
  // Only a single table can qualify the keys, which an output of the same name would hide.
  const isAmbiguous = open.table === null && open.order !== null;
  const { columns, from, where, order, table } = isLong || isAmbiguous ? oneTable(open, builder) : open;

  // Trino would take `table.key` for a field of an output that has the table's name.
  const names = new Names(order !== null && table?.kind === "name" ? [table.name] : []);
  const items = [...fieldsOfPlan(plan)].flatMap(([name, dtype]) => {
    const { sql } = columns.get(name)!;
    return [wire.output?.(sql, dtype) ?? sql].flat().map((part) => ({ name: names.fresh(name), sql: part }));
  });
  const orderBy = sortTerms(order ?? [], dialect);
  const printer = new Printer(dialect, wire.parameter);
  const sql = builder.statement.print(
    { items, from, where, orderBy, orderedTable: table ?? undefined },
    printer,
  );
  return { sql, parameters: printer.parameters };
}

function builderFor(root: Plan, dialect: Dialect): Builder {
  const tables = postOrder([root], sidePlansOf).flatMap(({ source }) => {
    const relation = source.kind === "external" ? (source.origin as SqlOrigin).relation : undefined;
    return relation !== undefined && "table" in relation ? relation.table : [];
  });
  const known = new Map<Plan, Relation>();
  const builder: Builder = {
    dialect,
    statement: new Statement(tables),
    relationOf(plan) {
      if (!known.has(plan)) known.set(plan, translate(plan));
      return known.get(plan)!;
    },
  };

  function translate({ source, steps }: Plan): Relation {
    return steps.reduce(
      (input, step, index) =>
        step.kind === "join" && dialect.sievesGroups
          ? sievedJoin(step, { source, steps: steps.slice(0, index) }, input)
          : translateStep(step, input, builder),
      readSource(source, builder),
    );
  }

  /** @param input the result of `before` */
  function sievedJoin(step: JoinStep, before: Plan, input: Relation): Relation {
    const sieved = withSievedGroups(step, before);
    if (sieved === null) return translateStep(step, input, builder);
    // Both the join and its sieve read this one named query.
    const left = oneTable(input, builder);
    builder.statement.store(left.table!);
    known.set(before, left);
    return translateStep(sieved, left, builder);
  }
  return builder;
}
