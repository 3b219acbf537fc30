import { type Dtype, zoneOf } from "../../core/dtype.js";
import { MICROS_PER_DAY } from "../../core/time.js";
import type { Context } from "../expressions/context.js";
import { type Sql, sql } from "../sql.js";
import { and, iff } from "../syntax.js";
import { textLiteral } from "../values/literals.js";
import type { Value } from "../values/value.js";

// Time zones. Databases agree on what a zone's clocks show at an instant, and differ on the way back, where the
// clocks skip or repeat a time. So the way back is worked out from offsets. Times here are microseconds.

export type Clock = Pick<Context, "dialect" | "share" | "refuse" | "variable">;

/** Null where the clocks are those of UTC. */
function zoneName(dtype: Dtype, { dialect, refuse }: Clock): Sql | null {
  const zone = zoneOf(dtype);
  if (zone === null || zone.toUpperCase() === "UTC") return null;
  // To a database, `CET` may be an offset with no summer time.
  if (!zone.includes("/")) refuse(`name the zone '${zone}' by its region and city`);
  const spelt = new Intl.DateTimeFormat("en", { timeZone: zone }).resolvedOptions().timeZone;
  return textLiteral(spelt.toLowerCase() === zone.toLowerCase() ? spelt : zone, dialect);
}

export function isZoned(dtype: Dtype, clock: Clock): boolean {
  return zoneName(dtype, clock) !== null;
}

/** A date as it is, or a datetime as its zone's clocks show it. */
export function localTime({ sql: time, dtype }: Value, clock: Clock): Sql {
  const zone = zoneName(dtype, clock);
  return zone === null ? time : clock.dialect.time.toLocal(time, zone);
}

/** The microseconds from 1970 to a date, or to a datetime as its zone's clocks show it. */
export function localMicros(time: Value, clock: Clock): Sql {
  const { types } = clock.dialect;
  if (time.dtype === "date") return sql`${types.daysOf(time.sql)} * ${MICROS_PER_DAY}`;
  return clock.share(types.microsOf(clock.share(localTime(time, clock))));
}

/** How far a zone's clocks are ahead of UTC at an instant. */
export function offsetAt(instant: Sql, dtype: Dtype, clock: Clock): Sql {
  const time = { sql: clock.dialect.time.fromMicros(instant), dtype, isNullable: true } as Value;
  return clock.share(sql`${localMicros(time, clock)} - ${instant}`);
}

/** The instants that a local time would be, by the offsets of a day before it and a day after, and whether it is. */
export interface Readings {
  readonly byOld: Sql;
  readonly byNew: Sql;
  readonly isOld: Sql;
  readonly isNew: Sql;
  readonly newOffset: Sql;
}

export function readingsOf(given: Sql, dtype: Dtype, clock: Clock): Readings {
  const local = clock.share(given);
  const [oldOffset, newOffset] = [-MICROS_PER_DAY, MICROS_PER_DAY].map((shift) =>
    offsetAt(sql`${local} + ${shift}`, dtype, clock),
  );
  const [byOld, byNew] = [oldOffset, newOffset].map((offset) => clock.share(sql`${local} - ${offset}`));
  return {
    byOld,
    byNew,
    isOld: sql`${offsetAt(byOld, dtype, clock)} = ${oldOffset}`,
    isNew: sql`${offsetAt(byNew, dtype, clock)} = ${newOffset}`,
    newOffset,
  };
}

export const isSkipped = ({ isOld, isNew }: Readings): Sql => and(sql`NOT ${isOld}`, sql`NOT ${isNew}`);
export const isRepeated = ({ isOld, isNew, byOld, byNew }: Readings): Sql =>
  and(isOld, isNew, sql`${byOld} <> ${byNew}`);

/** The earlier of a repeated time, and the later of a skipped one. */
export function compatible({ isOld, isNew, byOld, byNew }: Readings): Sql {
  return iff(and(isNew, sql`NOT ${isOld}`), byNew, byOld);
}

/** Null where the clocks skip or repeat it. */
export function onlyInstant(local: Sql, dtype: Dtype, clock: Clock): Sql {
  if (!isZoned(dtype, clock)) return local;
  const readings = readingsOf(local, dtype, clock);
  return clock.share(
    iff(sql`NOT ${isSkipped(readings)} AND NOT ${isRepeated(readings)}`, compatible(readings)),
  );
}

const MINUTE = 60_000_000;

/** When the clocks first reach a local time. If they skip it that is when they jump, which is found to the minute. */
export function firstReaching(readings: Readings, dtype: Dtype, clock: Clock): Sql {
  const { lists, numbers } = clock.dialect;
  const { byOld, byNew, newOffset } = readings;
  const inLambda = { ...clock, share: (part: Sql) => part };
  const minutes = lists.series(
    sql`greatest(${numbers.quotient(sql`${byOld} - ${byNew}`, sql`${MINUTE}`)}, 1)`,
  );
  const sinceJump = lists.filter(
    minutes,
    clock.variable(),
    (back) => sql`${offsetAt(sql`${byOld} - ${back} * ${MINUTE}`, dtype, inLambda)} = ${newOffset}`,
  );
  return clock.share(
    iff(
      isSkipped(readings),
      sql`${byOld} - CAST(${lists.length(sinceJump)} AS BIGINT) * ${MINUTE}`,
      compatible(readings),
    ),
  );
}

export function startOfLocal(local: Sql, dtype: Dtype, clock: Clock): Sql {
  return isZoned(dtype, clock) ? firstReaching(readingsOf(local, dtype, clock), dtype, clock) : local;
}
