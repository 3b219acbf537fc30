import { isOf, scaleOf } from "../../core/dtype.js";
import { UnsupportedError } from "../../core/errors.js";
import type { Checked } from "../../plan/checked.js";
import type { JoinSide } from "../../plan/steps/join.js";
import type { JoinAsofStep } from "../../plan/steps/join-asof.js";
import type { Dialect } from "../dialect.js";
import type { Group } from "../expressions/group.js";
import { exactly, wideType } from "../operations/exact.js";
import type { Builder, Relation } from "../relation.js";
import { type Sql, sql } from "../sql.js";
import { and, cases, cast, isNotNull, isNull, onlyIf, or } from "../syntax.js";
import { literal } from "../values/literals.js";
import { rising } from "../values/order.js";
import { isPresent, like, type Value } from "../values/value.js";
import { OWN, ownColumns, stacked } from "./concat.js";
import { constant, evaluate, placeIn } from "./evaluate.js";

/** The row of the right side that comes last before each of the left, in one direction. */
interface Neighbour {
  readonly isNear: Sql;
  readonly distance: Sql;
  carried(value: Value): Sql;
}

/**
 * Both sides are stacked and put in order of `on`, and a window carries each right row's values to the left rows that
 * follow it. That takes a sort, where a join on an inequality would take every pair.
 */
export function joinAsof(step: JoinAsofStep, input: Relation, builder: Builder): Relation {
  const { dialect } = builder;
  const { strategy, allowExactMatches, tolerance } = step;
  if (step.leftKeys.some(({ dtype }, i) => (dtype === "f64") !== (step.rightKeys[i].dtype === "f64"))) {
    throw new UnsupportedError(
      "joinAsof",
      dialect.name,
      "its keys mix integers and floats, so cast one side",
    );
  }
  const left = sideOf("left", input, step.leftOn, step.leftKeys, step, builder);
  const right = sideOf("right", builder.relationOf(step.right), step.rightOn, step.rightKeys, step, builder);

  return evaluate(stacked([left, right], "both_sides", builder), builder, ({ group }, all) => {
    const [on, side, place] = ["on", "side", "place"].map((name) => all.columns.get(name)!);
    const keys = step.leftKeys.map((_, i) => all.columns.get(`key ${i}`)!);
    const isRight = and(sql`${side.sql} = 1`, isMatchable(on, dialect), ...keys.map(isPresent));

    const neighbour = (isForward: boolean): Neighbour => {
      const sorted: Group = group.splitBy(...keys).orderedBy([
        { value: on, descending: isForward, nullsLast: false },
        { value: side, descending: allowExactMatches, nullsLast: false },
        { value: place, descending: strategy === "forward", nullsLast: false },
      ]);
      const found = like(on, sorted.carried(on, isRight));
      const distance = distanceOf(on, found, dialect);
      const limit =
        tolerance !== null && on.dtype === "f64"
          ? literal(Number(tolerance), "f64", dialect).sql
          : exactly(tolerance ?? 0, scaleOf(on.dtype));
      const isNear = and(
        isNotNull(found.sql),
        isMatchable(on, dialect),
        tolerance === null ? null : sql`${distance} <= ${limit}`,
      );
      return { isNear, distance, carried: (value) => sorted.carried(value, isRight) };
    };
    const nearest = (): ((value: Value) => Sql) => {
      const [before, after] = [neighbour(false), neighbour(true)];
      const isAfter = and(
        after.isNear,
        or(isNull(before.distance), sql`${after.distance} <= ${before.distance}`),
      );
      return (value) =>
        cases([
          [isAfter, after.carried(value)],
          [before.isNear, before.carried(value)],
        ]);
    };
    const one =
      ({ isNear, carried }: Neighbour) =>
      (value: Value): Sql =>
        onlyIf(isNear, carried(value));
    const match = strategy === "nearest" ? nearest() : one(neighbour(strategy === "forward"));

    const own = ownColumns(all);
    const columns = step.columns.map(({ name, side: from }): [string, Value] => {
      const value = own.get(name)!;
      return [name, from === "left" ? value : like(value, match(value))];
    });
    return {
      columns: new Map(columns),
      order: input.order && [rising(place)],
      where: [sql`${side.sql} = 0`],
    };
  });
}

function sideOf(
  side: JoinSide,
  input: Relation,
  on: Checked,
  keys: readonly Checked[],
  step: JoinAsofStep,
  builder: Builder,
): Relation {
  return evaluate(input, builder, (rows, { columns }) => ({
    columns: new Map([
      ...step.columns
        .filter((column) => column.side === side)
        .map(({ name, source }) => [OWN + name, columns.get(source)!] as const),
      ...keys.map((key, i) => [`key ${i}`, rows.value(key)] as const),
      ["on", rows.value(on)],
      ["side", constant(side === "left" ? 0 : 1)],
      ["place", placeIn(rows)],
    ]),
  }));
}

function isMatchable(on: Value, { numbers }: Dialect): Sql | null {
  return on.dtype === "f64" ? and(isPresent(on), sql`NOT ${numbers.isNaN(on.sql)}`) : isPresent(on);
}

/** In the units that the keys are held in, and with no overflow. */
function distanceOf(a: Value, b: Value, { types }: Dialect): Sql {
  if (a.dtype === "f64") return cases([[sql`${a.sql} = ${b.sql}`, sql`0`]], sql`abs(${a.sql} - ${b.sql})`);
  const [x, y] = [a, b].map(({ sql: key, dtype }) => {
    const ticks = dtype === "date" ? types.daysOf(key) : isOf(dtype, "datetime") ? types.microsOf(key) : key;
    return cast(ticks, wideType(scaleOf(dtype)));
  });
  return sql`abs(${x} - ${y})`;
}
