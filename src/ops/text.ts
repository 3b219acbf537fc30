import { parseIsoDate, parseIsoDatetime } from "../core/time.js";
import { calling, formula, helped, madeBy, partial, shared, type Shared, total } from "./common.js";
import { type RowOperation, rowwise } from "./define.js";
import { dateParser, datetimeParser } from "./helpers/parse-time.js";
import { allReplacer, firstReplacer, matcher } from "./helpers/patterns.js";
import { countCodePoints, slicer, trimSpace } from "./helpers/text.js";
import { between } from "./integers/bounds.js";
import { type Rule, STRICT } from "./rule.js";
import { js } from "./template/code.js";
import { patternOfFormat } from "./time-format.js";

const TO_TEXT = { operands: 1, returns: { str: "str" }, nulls: "any" } as const;
const TO_BOOL = { ...TO_TEXT, returns: { str: "bool" } } as const;
const PATTERN = { name: "pattern", accepts: "pattern" } as const;
const REPLACE = { ...TO_TEXT, parameters: [PATTERN, { name: "replacement", accepts: "text" }] } as const;
const PARSE = {
  ...TO_TEXT,
  parameters: [{ name: "format", accepts: "text", fallback: null }],
  settings: [STRICT],
} as const;

/** Reads ISO 8601, or a strftime format. That becomes a pattern when it is checked, so a mistake in it shows at once. */
function parsing<const R extends Rule>(
  rule: R,
  what: string,
  iso: Shared,
  formatted: Shared,
): RowOperation<R> {
  const [ofIso, ofFormat] = [iso, formatted].map((parser) =>
    partial(`cannot read {} as a ${what}`, calling(parser)),
  );
  return {
    ...rowwise(rule, (call) => (call.options.format === null ? ofIso : ofFormat)(call)),
    completeOptions: (options) =>
      options.format === null ? options : { ...options, pattern: patternOfFormat(options.format as string) },
  };
}

export const text = {
  "str.lenChars": rowwise(
    { ...TO_TEXT, returns: { str: "u32" } },
    {
      ...helped({ countCodePoints }),
      // No host has longer strings.
      bounds: () => between(0, 2 ** 31 - 1),
    },
  ),
  "str.toLowerCase": rowwise(
    TO_TEXT,
    formula(
      (text: string) => text.toLowerCase(),
      (text) => js`${text}.toLowerCase()`,
    ),
  ),
  "str.toUpperCase": rowwise(
    TO_TEXT,
    formula(
      (text: string) => text.toUpperCase(),
      (text) => js`${text}.toUpperCase()`,
    ),
  ),
  "str.trim": rowwise(TO_TEXT, helped({ trimSpace })),
  "str.slice": rowwise(
    {
      ...TO_TEXT,
      parameters: [
        { name: "offset", accepts: "integer" },
        { name: "length", accepts: "count", fallback: null },
      ],
    },
    total(madeBy({ slicer }, "offset", "length")),
  ),
  "str.contains": rowwise({ ...TO_BOOL, parameters: [PATTERN] }, total(madeBy({ matcher }, "pattern"))),
  "str.startsWith": rowwise(
    { ...TO_BOOL, operands: 2 },
    formula(
      (text: string, start: string) => text.startsWith(start),
      (text, start) => js`+${text}.startsWith(${start})`,
    ),
  ),
  "str.endsWith": rowwise(
    { ...TO_BOOL, operands: 2 },
    formula(
      (text: string, end: string) => text.endsWith(end),
      (text, end) => js`+${text}.endsWith(${end})`,
    ),
  ),
  "str.replace": rowwise(REPLACE, total(madeBy({ firstReplacer }, "pattern", "replacement"))),
  "str.replaceAll": rowwise(REPLACE, total(madeBy({ allReplacer }, "pattern", "replacement"))),
  "str.toDate": parsing(
    { ...PARSE, returns: { str: "date" } },
    "date",
    shared({ parseIsoDate }),
    madeBy({ dateParser }, "pattern"),
  ),
  "str.toDatetime": parsing(
    { ...PARSE, returns: { str: "datetime" } },
    "datetime",
    shared({ parseIsoDatetime }),
    madeBy({ datetimeParser }, "pattern"),
  ),
};
