import { isOf } from "../../core/dtype.js";
import { holdsEnd, holdsStart } from "../../core/span.js";
import { MICROS_PER_DAY } from "../../core/time.js";
import type { RollingStep } from "../../plan/steps/rolling.js";
import { floorDiv } from "../operations/exact.js";
import { offsetBy } from "../operations/moves.js";
import { type Builder, close, oneTable, type Relation } from "../relation.js";
import { type Sql, sql } from "../sql.js";
import { and, infix, TRUE } from "../syntax.js";
import { rising } from "../values/order.js";
import { like, type Value, valueOf } from "../values/value.js";
import { grouped } from "./aggregate.js";
import { columnsNamed, ticksOf, ticksOfSpan, withIndexChecked } from "./axis.js";
import { contextOfStep, evaluate, integer } from "./evaluate.js";
import { unnest } from "./explode.js";
import { joinOf, spareName } from "./join.js";

/**
 * Each window is joined with its rows and grouped, so any aggregate works. The index is cut into stretches as long
 * as a window, and each window looks in only two of them.
 */
export function rolling(step: RollingStep, input: Relation, builder: Builder): Relation {
  const { dialect } = builder;
  const { period, closed, index, outputs } = step;
  const taken = {
    ...input,
    columns: new Map([...input.columns, ...outputs.map(({ name }) => [name, integer(TRUE)] as const)]),
  };
  const [GROUP, START, END, MARKER] = ["group", "start", "end", "is_row"].map((name) =>
    spareName(name, taken),
  );
  const slack = period.months + period.weeks + period.days === 0 ? 0 : 2 * MICROS_PER_DAY;
  const stretchOf = (ticks: Sql): Sql =>
    floorDiv(ticks, ticksOfSpan(period) + period.months * 31 * MICROS_PER_DAY + slack, dialect);

  const prepared = evaluate(
    withIndexChecked("rolling", step, input, builder),
    builder,
    (rows, { columns }) => {
      const at = columns.get(index)!;
      const end = ticksOf(at, dialect);
      const back = {
        months: -period.months,
        weeks: -period.weeks,
        days: -period.days,
        micros: -period.micros,
      };
      const start = isOf(at.dtype, "integer")
        ? sql`${end} - ${period.steps}`
        : ticksOf(like(at, offsetBy(at, back, contextOfStep("rolling", rows))), dialect);
      // A number for each group, which unlike its keys is never null.
      const group =
        step.keys.length === 0
          ? sql`0`
          : rows.group
              .orderedBy(step.keys.map((name) => rising(columns.get(name)!)))
              .window("dense_rank", []);
      const added = {
        [GROUP]: integer(group),
        [START]: integer(sql`least(${start}, ${end} - 1)`),
        [END]: integer(end),
        [MARKER]: valueOf(TRUE, "bool?"),
      };
      return { columns: new Map([...columns, ...Object.entries(added)]) };
    },
  );
  const rows = close(prepared, "indexed", builder);
  const of = ({ columns }: Relation, name: string): Sql => columns.get(name)!.sql;

  const distinct = grouped(
    { keys: columnsNamed([GROUP, START, END], rows), outputs: [] },
    { ...rows, order: null },
    builder,
  );
  const { relation: windows, item: stretch } = unnest(
    distinct,
    (columns) => {
      const last = stretchOf(columns.get(END)!.sql);
      return sql`ARRAY[${last} - 1, ${last}]`;
    },
    builder,
  );
  const members = oneTable(rows, builder, windows.visible);
  const isWithin = and(
    sql`${of(windows, GROUP)} = ${of(members, GROUP)}`,
    sql`${stretch} = ${stretchOf(of(members, END))}`,
    infix(of(members, END), holdsStart(closed) ? ">=" : ">", of(windows, START)),
    infix(of(members, END), holdsEnd(closed) ? "<=" : "<", of(windows, END)),
  );
  const pairs: Relation = {
    ...joinOf(windows, "LEFT JOIN", members, isWithin),
    columns: new Map<string, Value>([...members.columns, ...windows.columns]),
    order: [rising(members.columns.get(END)!), ...(members.order ?? [])],
  };
  const aggregated = grouped(
    { keys: columnsNamed([GROUP, END], pairs), outputs, marker: MARKER },
    pairs,
    builder,
  );

  const results = oneTable({ ...aggregated, order: null }, builder, rows.visible);
  const isOwn = and(...[GROUP, END].map((name) => sql`${of(rows, name)} = ${of(results, name)}`));
  return { ...joinOf(rows, "JOIN", results, isOwn), columns: new Map([...rows.columns, ...results.columns]) };
}
