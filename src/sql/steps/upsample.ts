import type { UpsampleStep } from "../../plan/steps/upsample.js";
import { type Builder, mapValues, type Relation } from "../relation.js";
import { type Sql, sql } from "../sql.js";
import { iff, onlyIf } from "../syntax.js";
import { like } from "../values/value.js";
import { alongIndex, isFixed, ofTicks, ticksOf, ticksOfSpan } from "./axis.js";
import { contextOfStep, evaluate, integer } from "./evaluate.js";
import { unnest } from "./explode.js";
import { spareName } from "./join.js";

/** Each row is repeated once for each tick since the row before it, and the copies are emptied. */
export function upsample(step: UpsampleStep, input: Relation, builder: Builder): Relation {
  const { dialect } = builder;
  const { index, keys } = step;
  const every = ticksOfSpan(step.every);
  const [FROM, ADDED] = ["last_tick", "added"].map((name) => spareName(name, input));

  const counted = evaluate(alongIndex("upsample", step, input, builder), builder, (rows, { columns }) => {
    const at = columns.get(index)!;
    const clock = contextOfStep("upsample", rows);
    if (!isFixed(step.every, at.dtype, clock))
      clock.refuse("its ticks must be evenly spaced, which months and the days of a time zone are not");
    const group = rows.group.splitBy(...keys.map((name) => columns.get(name)!));
    const ticks = clock.share(ticksOf(at, dialect));
    const previous = group.window("lag", [ticks, sql`1`]);
    const from = sql`${previous} - (${previous} - ${group.reduce("min", ticks)}) % ${every}`;
    const added = sql`greatest(coalesce(${dialect.numbers.quotient(sql`${ticks} - 1 - ${from}`, sql`${every}`)}, 0), 0)`;
    return { columns: new Map([...columns, [FROM, integer(from)], [ADDED, integer(added)]]) };
  });

  const { relation, place } = unnest(
    counted,
    (columns) => dialect.lists.series(sql`${columns.get(ADDED)!.sql} + 1`),
    builder,
  );
  return evaluate(relation, builder, (rows, { columns, order }) => {
    const of = (name: string): Sql => columns.get(name)!.sql;
    const isOwn = sql`${place} > ${of(ADDED)}`;
    const filled = mapValues(columns, (value, name) => {
      if (keys.includes(name)) return value;
      if (name !== index) return like(value, onlyIf(isOwn, value.sql));
      return like(
        value,
        iff(
          isOwn,
          value.sql,
          ofTicks(sql`${of(FROM)} + ${place} * ${every}`, value.dtype, contextOfStep("upsample", rows)),
        ),
      );
    });
    return { columns: filled, order };
  });
}
