import type { Interval } from "../ops/parameter.js";
import type { OtherString } from "./known.js";

// The editor offers these, one for each unit and a few that are common. Any other count is taken too.

type Fixed = "1us" | "1ms" | "1s" | "1m" | "5m" | "15m" | "30m" | "1h" | "12h" | "1d" | "7d" | "30d" | "1w";
type Usual = Fixed | "1mo" | "1q" | "1y";

/** A count and a unit, such as `"15m"`. The intersection keeps the pattern from swallowing the literals. */
export type IntervalText = Usual | (`${number}${Interval["unit"]}` & Record<never, never>);

/** Counts of units, such as `"1mo2d"`. */
export type SpanText = Usual | OtherString;

/** A span of a fixed length, such as `"1h30m"`. */
export type DurationText = Fixed | OtherString;
