import type { Integer } from "../../core/scalar.js";
import type { Span } from "../../core/span.js";
import type { Axis } from "./axis.js";
import { floorDiv, plus, times } from "./exact.js";

/** Numbered places along an axis. Neighbours are equal only where a zone has skipped a whole day. */
export interface Ticks {
  at(number: Integer): Integer;
  /** The number of the last that is not above a value. */
  lastUpTo(value: Integer): Integer;
}

export function evenTicks(origin: Integer, size: Integer): Ticks {
  return {
    at: (number) => plus(origin, times(size, number)),
    lastUpTo: (value) => floorDiv(plus(value, -origin), size),
  };
}

/** @param usual the mean distance between them, which puts a first guess within a step or two */
export function calendarTicks(at: (number: number) => Integer, usual: number): Ticks {
  return {
    at: (number) => at(Number(number)),
    lastUpTo(value) {
      let number = Math.floor((Number(value) - Number(at(0))) / usual);
      while (at(number) > value) number--;
      while (at(number + 1) <= value) number++;
      return number;
    },
  };
}

/** Each is measured from `start`, so that a short month does not pull the later ones back. */
export function ticksFrom(axis: Axis, start: Integer, every: Span): Ticks {
  const { fixed, usual } = axis.extentOf(every);
  if (fixed !== null) return evenTicks(start, fixed);
  const move = axis.moverBy(every);
  return calendarTicks((number) => move(start, number), usual);
}
