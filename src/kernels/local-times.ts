import type { IntColumn } from "../columns/column.js";
import { scratchFloats } from "../columns/scratch.js";
import { SECONDS_PER_DAY } from "../core/seconds.js";
import { MICROS_PER_DAY } from "../core/time.js";
import type { Zone } from "../core/zone.js";

/** Times within this many microseconds of 1970 stay safe integers when they are moved by an offset. */
const FURTHEST = 2 ** 53 - 4 * MICROS_PER_DAY;

/** Whether `shiftTimes` takes this column: its times are numbers, and it has several for each day that they span. */
export function isWorthShifting({ values, min, max, length }: IntColumn): boolean {
  const days = (max - min) / MICROS_PER_DAY + 1;
  return values instanceof Float64Array && Math.max(-min, max) < FURTHEST && 2 * days <= length;
}

/**
 * Moves each time by a zone's offset, which it finds in a table with an entry for each day. That leaves the few rows
 * within days of a change of the clocks, where an instant and a local time may differ in their offsets.
 *
 * @param sign 1 from instants to local times, and -1 back
 * @param nearChange gives the result for such a row
 */
export function shiftTimes(
  { values, validity, min, max }: IntColumn,
  zone: Zone,
  sign: 1 | -1,
  nearChange: (row: number) => number,
  shifted: Float64Array,
): Float64Array {
  const firstDay = Math.floor(min / MICROS_PER_DAY);
  const shifts = shiftsByDay(zone, sign, firstDay, Math.floor(max / MICROS_PER_DAY) - firstDay + 2);
  shiftByDay(values as Float64Array, firstDay * MICROS_PER_DAY, shifts, shifted);
  for (let row = nextNaN(shifted, 0); row < shifted.length; row = nextNaN(shifted, row + 1)) {
    shifted[row] = validity?.[row] === 0 ? min : nearChange(row);
  }
  return shifted;
}

/** A day has NaN unless the offset holds from the day before it to the day after. */
function shiftsByDay(zone: Zone, sign: number, firstDay: number, days: number): Float64Array {
  const offsets = scratchFloats(days + 3);
  for (let day = 0; day < offsets.length; day++)
    offsets[day] = zone.offsetAt((firstDay + day - 1) * SECONDS_PER_DAY);
  const shifts = scratchFloats(days);
  for (let day = 0; day < days; day++) {
    const offset = offsets[day];
    const isSteady =
      offset === offsets[day + 1] && offset === offsets[day + 2] && offset === offsets[day + 3];
    shifts[day] = isSteady ? sign * offset * 1e6 : NaN;
  }
  return shifts;
}

/** A product is quicker than a quotient. At midnight it may give the day beside the right one, which serves as well. */
function shiftByDay(times: Float64Array, origin: number, shifts: Float64Array, shifted: Float64Array): void {
  const [daysPerMicro, last] = [1 / MICROS_PER_DAY, shifts.length - 1];
  for (let row = 0; row < times.length; row++) {
    const day = ((times[row] - origin) * daysPerMicro) | 0;
    // The slot of a null may lie outside the table.
    shifted[row] = times[row] + shifts[day >= 0 && day < last ? day : last];
  }
}

function nextNaN(values: Float64Array, from: number): number {
  let row = from;
  while (row < values.length && values[row] === values[row]) row++;
  return row;
}
