import { daysFromMonths } from "../../core/calendar.js";
import { type BaseDtype, boundsOf, kindOf, zoneOf } from "../../core/dtype.js";
import type { KindsIn } from "../../core/dtypes/families.js";
import { fitsI64, type Integer } from "../../core/scalar.js";
import type { Span } from "../../core/span.js";
import { MICROS_PER_DAY } from "../../core/time.js";
import { Zone } from "../../core/zone.js";
import type { INDEXES } from "../../plan/verbs/time-verbs.js";
import { monthsOf } from "../../rowwise/helpers/calendar-parts.js";
import { offsetDate, offsetDatetime } from "../../rowwise/helpers/offset.js";
import { FIRST_WEEK, floorTo } from "../../rowwise/helpers/truncate.js";
import { floorDiv, plus, times } from "./exact.js";

/** How many of its units make a day, for each kind of index. Integers have no days. */
const UNITS_PER_DAY: Readonly<Record<KindsIn<(typeof INDEXES)[number]>, number>> = {
  i64: 0,
  u32: 0,
  date: 1,
  datetime: MICROS_PER_DAY,
};

const DAYS_PER_MONTH = 365.2425 / 12;

/** How long a span can be, in the units of an axis. */
export interface Extent {
  /** Null if it depends on where the span starts. */
  readonly fixed: Integer | null;
  readonly usual: number;
  readonly longest: Integer;
}

/** Moves a value by a span, `count` times at once. A result past the ends of the calendar may be an infinity. */
export type Mover = (value: Integer, count: number) => Integer;

/** Arithmetic along an index of integers, dates or datetimes, in the units in which it is held. */
export class Axis {
  readonly dtype: BaseDtype;
  readonly zone: Zone | null;
  readonly #day: number;

  constructor(dtype: BaseDtype) {
    const kind = kindOf(dtype) as keyof typeof UNITS_PER_DAY;
    const zone = kind === "datetime" ? zoneOf(dtype) : null;
    this.dtype = dtype;
    this.zone = zone === null ? null : Zone.named(zone);
    this.#day = UNITS_PER_DAY[kind];
  }

  /** The axis of the times that its clocks show. */
  get local(): Axis {
    return this.zone === null ? this : new Axis("datetime");
  }

  toLocal(value: Integer): Integer {
    return this.zone === null ? value : this.zone.toLocal(value);
  }

  fromLocal(value: Integer): Integer {
    return this.zone === null || isInfinite(value) ? value : this.zone.fromLocal(value);
  }

  /** Whether a column of its dtype can hold the value. */
  holds(value: Integer): boolean {
    const { min, max } = boundsOf(this.dtype)!;
    return value >= min && value <= max && (typeof value === "number" || fitsI64(value));
  }

  extentOf({ months, weeks, days, micros, steps }: Span): Extent {
    const day = this.#day;
    const smaller = day === 0 ? steps : micros / (MICROS_PER_DAY / day);
    const wholeDays = plus(times(weeks, 7), days);
    const rest = plus(times(wholeDays, day), smaller);
    if (months === 0 && (this.zone === null || wholeDays === 0)) {
      return { fixed: rest, usual: Number(rest), longest: rest };
    }
    // Clocks have been put back by as much as a day.
    const longest = plus(rest, times(plus(times(months, 31), this.zone === null ? 0 : 1), day));
    return { fixed: null, usual: Number(rest) + months * DAYS_PER_MONTH * day, longest };
  }

  moverBy(span: Span): Mover {
    const { fixed, usual } = this.extentOf(span);
    if (fixed !== null) return (value, count) => plus(value, times(fixed, count));
    const { zone } = this;
    const isDate = this.#day === 1;
    return (value, count) => {
      if (isInfinite(value)) return value;
      const moved = isDate
        ? offsetDate(value as number, span, count)
        : offsetDatetime(value, span, zone, count);
      return moved ?? Math.sign(usual * count) * Infinity;
    };
  }

  /** Where the interval that holds a local time starts. Intervals are counted from 1970, and weeks from a Monday. */
  floor(local: Integer, every: Span): Integer {
    const day = this.#day;
    if (every.months !== 0) {
      return times(daysFromMonths(floorTo(monthsOf(Number(floorDiv(local, day))), every.months)), day);
    }
    const size = this.local.extentOf(every).fixed!;
    const origin = every.weeks === 0 ? 0 : FIRST_WEEK * day;
    return plus(times(floorDiv(plus(local, -origin), size), size), origin);
  }
}

export function isInfinite(value: Integer): boolean {
  return value === Infinity || value === -Infinity;
}
