import { datetimeIn, type Dtype, withNullability } from "../../core/dtype.js";
import { formatProblem } from "../../core/strftime-format.js";
import { optional, required } from "../parameter.js";
import type { Rules } from "../rule.js";
import { UNARY, VARIADIC } from "./shared.js";

const CALENDAR = { ...UNARY, signatures: [{ common: ["instant"], gives: "i64" }] } as const;
const CLOCK = { ...UNARY, signatures: [{ common: ["datetime"], gives: "i64" }] } as const;
const TOTAL_OF = { ...UNARY, signatures: [{ common: ["duration"], gives: "i64" }] } as const;
const MOVE = { ...UNARY, signatures: [{ common: ["instant"], gives: "same" }], fails: "outOfRange" } as const;
const REZONE = { ...UNARY, signatures: [{ common: ["datetime"], gives: "declared" }] } as const;
const FROM_PARTS = { ...VARIADIC, takesNames: true, namedAfterItself: true, fails: "always" } as const;

const SETTLINGS = ["raise", "earliest", "latest", "null"] as const;

export interface Rezoning {
  readonly zone: string | null;
  readonly ambiguous: string;
  readonly nonExistent: string;
}

export const temporal = {
  "dt.year": CALENDAR,
  "dt.isoYear": CALENDAR,
  "dt.quarter": CALENDAR,
  "dt.month": CALENDAR,
  "dt.week": CALENDAR,
  "dt.ordinalDay": CALENDAR,
  "dt.day": CALENDAR,
  "dt.weekday": CALENDAR,
  "dt.daysInMonth": CALENDAR,
  "dt.hour": CLOCK,
  "dt.minute": CLOCK,
  "dt.second": CLOCK,
  "dt.millisecond": CLOCK,
  "dt.microsecond": CLOCK,
  "dt.date": { ...UNARY, signatures: [{ common: ["instant"], gives: "date" }], fails: "outOfRange" },
  "dt.epoch": { ...CALENDAR, parameters: [optional("unit", ["us", "ms", "s", "d"], "us")] },
  "dt.strftime": {
    ...UNARY,
    signatures: [{ common: ["instant"], gives: "str" }],
    parameters: [required("format", "text")],
    conflict: ({ format }: { format: string }): string | undefined => formatProblem(format),
  },
  "dt.truncate": { ...MOVE, parameters: [required("every", "interval")] },
  "dt.round": { ...MOVE, parameters: [required("every", "interval")] },
  "dt.offsetBy": { ...MOVE, parameters: [required("by", "span")] },
  "dt.monthStart": MOVE,
  "dt.monthEnd": MOVE,
  "dt.convertTimeZone": {
    ...REZONE,
    parameters: [required("zone", "zone")],
    derive: ({ zone }: { zone: string }): { dtype: Dtype } => ({ dtype: datetimeIn(zone) }),
  },
  "dt.replaceTimeZone": {
    ...REZONE,
    parameters: [required("zone", "anyZone")],
    settings: [optional("ambiguous", SETTLINGS, "raise"), optional("nonExistent", SETTLINGS, "raise")],
    fails: "always",
    derive: ({ zone, ambiguous, nonExistent }: Rezoning): { dtype: Dtype } => ({
      dtype: withNullability(datetimeIn(zone), ambiguous === "null" || nonExistent === "null"),
    }),
  },
  "dt.totalDays": TOTAL_OF,
  "dt.totalHours": TOTAL_OF,
  "dt.totalMinutes": TOTAL_OF,
  "dt.totalSeconds": TOTAL_OF,
  "dt.totalMilliseconds": TOTAL_OF,
  "dt.totalMicroseconds": TOTAL_OF,

  date: { ...FROM_PARTS, fewest: 3, most: 3, signatures: [{ apart: ["integer"], gives: "date" }] },
  // The year, month and day, and then any of the hour, minute, second and microsecond.
  datetime: {
    ...FROM_PARTS,
    fewest: 3,
    most: 7,
    signatures: [{ apart: ["integer"], gives: "declared" }],
    settings: [optional("timeZone", "zone", null)],
    derive: ({ timeZone }: { timeZone: string | null }): { dtype: Dtype } => ({
      dtype: datetimeIn(timeZone),
    }),
  },
  duration: {
    ...FROM_PARTS,
    operandNames: ["weeks", "days", "hours", "minutes", "seconds", "milliseconds", "microseconds"],
    signatures: [{ apart: ["number"], gives: "duration" }],
    keepsNames: true,
  },
} as const satisfies Rules;
