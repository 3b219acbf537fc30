import { escape } from "arquero";
import pl from "nodejs-polars";
import { col } from "typeframe";
import { floatSeries, type Recipe } from "../data/recipes.js";
import { generated } from "../data/source.js";
import { ALONE, type Case, family } from "./case.js";

const ZONE = "America/New_York";
const [HOUR, DAY] = [3_600_000, 86_400_000];
const [START, END] = [Date.UTC(2016, 0), Date.UTC(2026, 0)];

/** Whole milliseconds in no order over ten years, in which the clocks change twenty times. */
const instants: Recipe<"datetime"> = {
  dtype: "datetime",
  values: ({ rows, random }) =>
    floatSeries(rows, () => Math.floor(START + (END - START) * random()) * 1000)
      .cast(pl.Int64)
      .cast(pl.Datetime("us")),
};

const offsetFormat = new Intl.DateTimeFormat("en-US", { timeZone: ZONE, timeZoneName: "shortOffset" });
const offsets = new Map<number, number>();

/** Arquero has no zones. This one changes its clocks on the hour, so `Intl` is asked once for each. */
function offsetAt(millis: number): number {
  const hour = Math.floor(millis / HOUR);
  if (!offsets.has(hour)) offsets.set(hour, Number(offsetFormat.format(millis).split("GMT")[1]) * HOUR);
  return offsets.get(hour)!;
}

interface Event {
  readonly at: Date | number;
}

/** The same work in UTC and in a zone, so that the two times can be compared. */
function casesOf(isLocal: boolean): Case[] {
  const suffix = isLocal ? "in a zone" : "in UTC";
  const ours = col("at").dt.convertTimeZone(ZONE);
  const theirs = isLocal ? pl.col("at").dt.replaceTimeZone("UTC").dt.convertTimeZone(ZONE) : pl.col("at");
  const local = isLocal ? `timezone('${ZONE}', timezone('UTC', "at"))` : '"at"';
  const midnight = `date_trunc('day', ${local})::TIMESTAMP`;
  const offset = isLocal ? offsetAt : (): number => 0;
  const clockOf = ({ at }: Event): Date => new Date(+at + offset(+at));
  const leeway = isLocal ? { caveat: "Arquero has no time zones, and goes through Intl" } : {};

  function startOfDay(event: Event): number {
    const start = Math.floor(+clockOf(event) / DAY) * DAY;
    return (start - offset(start)) * 1000;
  }

  return family(
    { events: generated({ at: instants }) },
    {
      [`day and hour ${suffix}`]: {
        ...leeway,
        typeframe: ({ events }) =>
          isLocal
            ? events.select({ day: ours.dt.day(), hour: ours.dt.hour() })
            : events.select({ day: col("at").dt.day(), hour: col("at").dt.hour() }),
        polars: ({ events }) => events.select(theirs.dt.day().alias("day"), theirs.dt.hour().alias("hour")),
        duckdb: `SELECT day(${local}) AS day, hour(${local}) AS hour FROM events`,
        arquero: ({ events }) =>
          events.derive(
            {
              day: escape((event: Event) => clockOf(event).getUTCDate()),
              hour: escape((event: Event) => clockOf(event).getUTCHours()),
            },
            ALONE,
          ),
      },

      // The result is given as its microseconds, which every library has at no cost.
      [`truncate ${suffix}`]: {
        ...leeway,
        typeframe: ({ events }) =>
          isLocal
            ? events.select({ out: ours.dt.truncate("1d").dt.epoch() })
            : events.select({ out: col("at").dt.truncate("1d").dt.epoch() }),
        polars: ({ events }) => events.select(theirs.dt.truncate("1d").cast(pl.Int64).alias("out")),
        duckdb: `SELECT epoch_us(${isLocal ? `timezone('${ZONE}', ${midnight})` : midnight}) AS out FROM events`,
        arquero: ({ events }) => events.derive({ out: escape(startOfDay) }, ALONE),
      },
    },
  );
}

export const zones = [...casesOf(false), ...casesOf(true)];
