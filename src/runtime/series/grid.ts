import { ComputeError } from "../../core/errors.js";
import type { Integer } from "../../core/scalar.js";
import type { Span } from "../../core/span.js";
import type { DynamicGroupsStep } from "../../plan/steps/dynamic-groups.js";
import { type Axis, isInfinite } from "./axis.js";
import { plus } from "./exact.js";
import { calendarTicks, evenTicks, type Ticks } from "./ticks.js";

/** The windows of `groupByDynamic`. Number 0 starts at a group's first value, truncated and then offset. */
export interface Grid {
  readonly starts: Ticks;
  endOf(number: Integer): Integer;
}

type Spans = Pick<DynamicGroupsStep, "every" | "period" | "offset">;

export function gridFrom(axis: Axis, first: Integer, spans: Spans): Grid {
  const { fixed } = axis.extentOf(spans.every);
  return fixed === null ? calendarGrid(axis, first, spans) : evenGrid(axis, first, fixed, spans);
}

function evenGrid(axis: Axis, first: Integer, size: Integer, { every, period, offset }: Spans): Grid {
  const local = axis.toLocal(first);
  const truncated = plus(first, plus(axis.floor(local, every), -local));
  const starts = evenTicks(finite(offsetter(axis, offset)(truncated)), size);
  const move = axis.moverBy(period);
  return { starts, endOf: (number) => move(starts.at(number), 1) };
}

/** It is laid out in local time, so that a change of the clocks moves no window but its own. */
function calendarGrid(axis: Axis, first: Integer, { every, period, offset }: Spans): Grid {
  const { local } = axis;
  const origin = axis.floor(axis.toLocal(first), every);
  const [byEvery, byPeriod, shifted] = [
    local.moverBy(every),
    local.moverBy(period),
    offsetter(local, offset),
  ];
  const plain = (number: Integer): Integer => byEvery(origin, Number(number));
  const starts = calendarTicks(
    (number) => axis.fromLocal(shifted(plain(number))),
    axis.extentOf(every).usual,
  );
  finite(starts.at(0));
  const { fixed } = axis.extentOf(period);
  if (fixed !== null) return { starts, endOf: (number) => plus(starts.at(number), fixed) };
  // Months are added before the offset: from the last day of a short month they would fall short, and leave a gap.
  if (every.months !== 0 && period.months !== 0) {
    const tiles = (["months", "weeks", "days", "micros"] as const).every(
      (unit) => every[unit] === period[unit],
    );
    if (tiles) return { starts, endOf: (number) => starts.at(plus(number, 1)) };
    return { starts, endOf: (number) => axis.fromLocal(shifted(byPeriod(plain(number), 1))) };
  }
  return { starts, endOf: (number) => axis.fromLocal(byPeriod(shifted(plain(number)), 1)) };
}

function offsetter(axis: Axis, offset: Span | null): (value: Integer) => Integer {
  if (offset === null) return (value) => value;
  const move = axis.moverBy(offset);
  return (value) => move(value, 1);
}

function finite(start: Integer): Integer {
  if (isInfinite(start)) throw outOfRange();
  return start;
}

export function outOfRange(): ComputeError {
  return new ComputeError("groupByDynamic: a window reaches past the range of its index's dtype");
}
