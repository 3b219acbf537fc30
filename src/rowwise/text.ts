import { between, type Bounds } from "../core/bounds.js";
import { parseIsoDate } from "../core/time.js";
import { datetimeFromIso } from "./casts.js";
import { callsFunctionMadeBy, callsHelperUnguarded, inline } from "./common.js";
import { choose, type Implement, type Implementations } from "./define.js";
import { dateParser, datetimeParser, formatHinter } from "./helpers/parse-time.js";
import {
  allReplacer,
  finder,
  firstReplacer,
  groupExtractor,
  matchCounter,
  matcher,
} from "./helpers/patterns.js";
import {
  bothEndsStripper,
  countBytes,
  countCodePoints,
  endPadder,
  endStripper,
  headTaker,
  slicer,
  startPadder,
  startStripper,
  stripPrefix,
  stripSuffix,
  tailTaker,
  textReverser,
  toTitleCase,
  trimSpace,
  zeroFiller,
} from "./helpers/text.js";
import { failsWithoutResult, nullWithoutResult } from "./no-result.js";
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

/** No host has longer strings. */
const lengthBounds = (): Bounds => between(0, 2 ** 31 - 1);

export const text = {
  "str.lenChars": { ...callsHelperUnguarded({ countCodePoints }), bounds: lengthBounds },
  "str.lenBytes": callsHelperUnguarded({ countBytes }),
  "str.toLowerCase": inline(
    (text: string) => text.toLowerCase(),
    (text) => js.method(text, "toLowerCase"),
  ),
  "str.toUpperCase": inline(
    (text: string) => text.toUpperCase(),
    (text) => js.method(text, "toUpperCase"),
  ),
  "str.toTitleCase": callsHelperUnguarded({ toTitleCase }),
  "str.normalize": {
    prepare:
      ({ options }) =>
      (text: string) =>
        text.normalize(options.form),
    emit: (w, [text]) => js.method(text.code, "normalize", w.option("form")),
  },
  "str.reverse": callsFunctionMadeBy({ textReverser }),
  "str.trim": callsHelperUnguarded({ trimSpace }),
  "str.stripChars": callsFunctionMadeBy({ bothEndsStripper }, "characters"),
  "str.stripCharsStart": callsFunctionMadeBy({ startStripper }, "characters"),
  "str.stripCharsEnd": callsFunctionMadeBy({ endStripper }, "characters"),
  "str.stripPrefix": callsHelperUnguarded({ stripPrefix }),
  "str.stripSuffix": callsHelperUnguarded({ stripSuffix }),
  "str.padStart": callsFunctionMadeBy({ startPadder }, "length", "fill"),
  "str.padEnd": callsFunctionMadeBy({ endPadder }, "length", "fill"),
  "str.zfill": callsFunctionMadeBy({ zeroFiller }, "length"),
  "str.head": callsFunctionMadeBy({ headTaker }, "n"),
  "str.tail": callsFunctionMadeBy({ tailTaker }, "n"),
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
  "str.find": { ...nullWithoutResult(functionMadeBy({ finder }, "pattern")), bounds: lengthBounds },
  "str.countMatches": { ...callsFunctionMadeBy({ matchCounter }, "pattern"), bounds: lengthBounds },
  "str.extract": nullWithoutResult(functionMadeBy({ groupExtractor }, "pattern", "group")),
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
