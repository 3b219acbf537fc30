import { required } from "../parameter.js";
import type { Rules } from "../rule.js";
import { UNARY } from "./shared.js";

const CALENDAR = { ...UNARY, signatures: [{ common: ["instant"], gives: "i64" }] } as const;
const CLOCK = { ...UNARY, signatures: [{ common: ["datetime"], gives: "i64" }] } as const;

export const temporal = {
  "dt.year": CALENDAR,
  "dt.month": CALENDAR,
  "dt.day": CALENDAR,
  "dt.weekday": CALENDAR,
  "dt.hour": CLOCK,
  "dt.minute": CLOCK,
  "dt.second": CLOCK,
  "dt.truncate": {
    ...UNARY,
    signatures: [{ common: ["instant"], gives: "same" }],
    parameters: [required("every", "interval")],
    fails: "outOfRange",
  },
} as const satisfies Rules;
