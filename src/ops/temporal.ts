import { rowwise } from "./define.js";

const CALENDAR = { operands: 1, returns: { date: "i64", datetime: "i64" }, nulls: "any" } as const;
const CLOCK = { ...CALENDAR, returns: { datetime: "i64" } } as const;

export const temporal = {
  "dt.year": rowwise(CALENDAR),
  "dt.month": rowwise(CALENDAR),
  "dt.day": rowwise(CALENDAR),
  "dt.weekday": rowwise(CALENDAR),
  "dt.hour": rowwise(CLOCK),
  "dt.minute": rowwise(CLOCK),
  "dt.second": rowwise(CLOCK),
  "dt.truncate": rowwise({
    ...CALENDAR,
    returns: { date: "same", datetime: "same" },
    parameters: [{ name: "every", accepts: "interval" }],
  }),
};
