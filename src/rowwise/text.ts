import { between } from "../core/bounds.js";
import { parseIsoDate } from "../core/time.js";
import { datetimeFromIso } from "./casts.js";
import { callsFunctionMadeBy, callsHelperUnguarded, inline } from "./common.js";
import { choose, type Implement, type Implementations } from "./define.js";
import { dateParser, datetimeParser, formatHinter } from "./helpers/parse-time.js";
import { allReplacer, firstReplacer, matcher } from "./helpers/patterns.js";
import { countCodePoints, slicer, trimSpace } from "./helpers/text.js";
import { failsWithoutResult } from "./no-result.js";
import { functionMadeBy, helperFunction, type ScalarFunction } from "./scalar-function.js";
import * as js from "./template/js.js";

interface Formatted {
  readonly pattern: string;
}

/** Reads ISO 8601, or text that fits the pattern of a format. */
function parsing<Given>(
  dtype: "date" | "datetime",
  iso: Implement<Given>,
  formatted: ScalarFunction<NoInfer<Given> & Formatted>,
): Implement<Given & Partial<Formatted>> {
  const hint: ScalarFunction<Formatted, string> = functionMadeBy({ formatHinter }, "pattern");
  const ofFormat = failsWithoutResult<Given & Formatted>(`cannot read {} as a ${dtype}`, formatted, { hint });
  return (call) => {
    const { pattern } = call.options;
    if (pattern === undefined) return choose<Given>(iso, call);
    return choose(ofFormat, { ...call, options: { ...call.options, pattern } });
  };
}

export const text = {
  "str.lenChars": {
    ...callsHelperUnguarded({ countCodePoints }),
    // No host has longer strings.
    bounds: () => between(0, 2 ** 31 - 1),
  },
  "str.toLowerCase": inline(
    (text: string) => text.toLowerCase(),
    (text) => js.method(text, "toLowerCase"),
  ),
  "str.toUpperCase": inline(
    (text: string) => text.toUpperCase(),
    (text) => js.method(text, "toUpperCase"),
  ),
  "str.trim": callsHelperUnguarded({ trimSpace }),
  "str.slice": callsFunctionMadeBy({ slicer }, "offset", "length"),
  "str.contains": callsFunctionMadeBy({ matcher }, "pattern"),
  "str.startsWith": inline(
    (text: string, start: string) => text.startsWith(start),
    (text, start) => js.fromBoolean(js.method(text, "startsWith", start)),
  ),
  "str.endsWith": inline(
    (text: string, end: string) => text.endsWith(end),
    (text, end) => js.fromBoolean(js.method(text, "endsWith", end)),
  ),
  "str.replace": callsFunctionMadeBy({ firstReplacer }, "pattern", "replacement"),
  "str.replaceAll": callsFunctionMadeBy({ allReplacer }, "pattern", "replacement"),
  "str.toDate": parsing(
    "date",
    failsWithoutResult("cannot read {} as a date", helperFunction({ parseIsoDate })),
    functionMadeBy({ dateParser }, "pattern"),
  ),
  "str.toDatetime": parsing(
    "datetime",
    datetimeFromIso("cannot read {} as a datetime"),
    functionMadeBy({ datetimeParser }, "pattern", "subMicroseconds"),
  ),
} satisfies Implementations;
