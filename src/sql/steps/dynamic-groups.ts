import { type BaseDtype, isOf } from "../../core/dtype.js";
import { holdsEnd, holdsStart, type Span } from "../../core/span.js";
import type { Interval } from "../../ops/parameter.js";
import { checkCall } from "../../plan/check-call.js";
import { type Checked, checkedColumn } from "../../plan/checked.js";
import type { DynamicGroupsStep } from "../../plan/steps/dynamic-groups.js";
import { type Clock, isZoned } from "../operations/clocks.js";
import { floorMod } from "../operations/exact.js";
import { FIRST_MONDAY } from "../operations/moves.js";
import type { Builder, Relation } from "../relation.js";
import { type Sql, sql } from "../sql.js";
import { infix } from "../syntax.js";
import { rising } from "../values/order.js";
import { type Value, valueOf } from "../values/value.js";
import { grouped } from "./aggregate.js";
import { alongIndex, columnsNamed, isFixed, ofTicks, ticksOf, ticksOfSpan } from "./axis.js";
import { contextOfStep, evaluate, integer, placeIn, translatorOf } from "./evaluate.js";
import { unnest } from "./explode.js";
import { spareName } from "./join.js";
import { withColumns } from "./select.js";

const VERB = "groupByDynamic";

/** Each row is given the label of each window that it is in, and the rows are grouped by that. */
export function dynamicGroups(step: DynamicGroupsStep, input: Relation, builder: Builder): Relation {
  const { every, period, offset, index, keys, label } = step;
  const sorted = alongIndex(VERB, step, input, builder);
  const { dtype } = sorted.columns.get(index)!;
  const clock = contextOfStep(VERB, translatorOf(sorted, builder));
  const WINDOW = spareName("window", {
    ...sorted,
    columns: new Map([
      ...sorted.columns,
      ...step.outputs.map(({ name }) => [name, integer(sql`0`)] as const),
    ]),
  });

  const isEven =
    !isZoned(dtype, clock) &&
    [every, period, offset].every((span) => span === null || isFixed(span, dtype, clock));
  const labelled = isEven
    ? onEvenGrid(step, sorted, WINDOW, builder)
    : withColumns({ outputs: [{ name: WINDOW, expr: calendarLabel(step, dtype, clock) }] }, sorted, builder);
  const outputs =
    label === "datapoint"
      ? [...step.outputs, { name: index, expr: checkCall("min", [checkedColumn(index, dtype)], {}) }]
      : step.outputs;
  const result = grouped({ keys: columnsNamed([...keys, WINDOW], labelled), outputs }, labelled, builder);

  const window = result.columns.get(WINDOW)!;
  const order = keys.length === 0 ? [rising(window)] : input.order && [...result.order!, rising(window)];
  return { ...result, columns: new Map([[index, window], ...result.columns]), order, distinctBy: undefined };
}

/** Windows that tile the calendar, one of whose units they are. */
function calendarLabel(
  { every, period, offset, closed, label, index }: DynamicGroupsStep,
  dtype: BaseDtype,
  clock: Clock,
): Checked {
  const units = (["months", "weeks", "days"] as const).filter((unit) => every[unit] !== 0);
  const isSame = (span: Span): boolean =>
    (["months", "weeks", "days", "micros"] as const).every((unit) => span[unit] === every[unit]);
  if (units.length !== 1 || every.micros !== 0 || !isSame(period) || offset !== null || closed !== "left") {
    clock.refuse(
      "windows of months, or in a time zone, must be whole days, weeks or months, with no other period, offset or closed",
    );
  }
  const interval: Interval = {
    count: every[units[0]],
    unit: ({ months: "mo", weeks: "w", days: "d" } as const)[units[0]],
  };
  const start = checkCall("dt.truncate", [checkedColumn(index, dtype)], { every: interval });
  if (label !== "right") return start;
  // Where the clocks skip midnight, a day starts later than the next.
  return checkCall("dt.truncate", [checkCall("dt.offsetBy", [start], { by: every })], { every: interval });
}

function onEvenGrid(step: DynamicGroupsStep, input: Relation, name: string, builder: Builder): Relation {
  const { dialect } = builder;
  const { closed, index } = step;
  const [every, period] = [step.every, step.period].map(ticksOfSpan);
  const offset = step.offset === null ? 0 : ticksOfSpan(step.offset);
  const origin =
    step.every.weeks !== 0 && step.every.days === 0 && step.every.micros === 0 ? FIRST_MONDAY : 0;
  const floor = (ticks: Sql, shift: number): Sql =>
    sql`${ticks} - ${floorMod(shift === 0 ? ticks : sql`${ticks} - ${shift}`, every)}`;
  /** The start of the last window that can hold a tick. */
  const lastStart = (ticks: Sql): Sql =>
    floor(holdsStart(closed) ? ticks : sql`${ticks} - 1`, origin + offset);

  const most = closed === "both" ? Math.floor(period / every) + 1 : Math.ceil(period / every);
  const tiles = period === every && (closed === "left" || closed === "right");
  const earlier =
    most === 1
      ? undefined
      : unnest(
          evaluate(input, builder, (rows) => ({ order: [rising(placeIn(rows))] })),
          () => dialect.lists.series(sql`${most}`),
          builder,
        );
  // Windows that share their first row go by their starts, and not by the place of this copy.
  return evaluate(
    earlier === undefined ? input : { ...earlier.relation, order: earlier.relation.order!.slice(0, -1) },
    builder,
    (rows, { columns }) => {
      const at = columns.get(index)!;
      const clock = contextOfStep(VERB, rows);
      const ticks = clock.share(ticksOf(at, dialect));
      const start = clock.share(
        earlier === undefined
          ? lastStart(ticks)
          : sql`${lastStart(ticks)} - (${earlier.item} - 1) * ${every}`,
      );
      // The first window is that of the group's first value, unless the offset puts it later.
      const first = (): Sql =>
        rows.group.splitBy(...step.keys.map((key) => columns.get(key)!)).reduce("min", ticks);
      const where =
        tiles && offset >= 0
          ? []
          : [
              infix(ticks, holdsEnd(closed) ? "<=" : "<", sql`${start} + ${period}`),
              sql`${start} >= least(${floor(first(), origin)} + ${offset}, ${lastStart(first())})`,
            ];
      const dtype = isOf(at.dtype, "integer") ? "i64" : at.dtype;
      const label: Value = valueOf(
        ofTicks(step.label === "right" ? sql`${start} + ${period}` : start, dtype, clock),
        dtype,
      );
      return { columns: new Map([...columns, [name, label]]), where };
    },
  );
}
