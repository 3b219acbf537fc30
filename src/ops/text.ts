import { parseIsoDate, parseIsoDatetime } from "../core/time.js";
import { calling, formula, helped, madeBy, partial, shared, type Shared, total } from "./common.js";
import { type RowOperation, rowwise } from "./define.js";
import { dateParser, datetimeParser } from "./helpers/parse-time.js";
import { allReplacer, firstReplacer, matcher } from "./helpers/patterns.js";
import { countCodePoints, slicer, trimSpace } from "./helpers/text.js";
import { between } from "./integers/bounds.js";
import { optional, required, STRICT } from "./rule.js";
import { js } from "./template/code.js";
import { patternOfFormat } from "./time-format.js";

const TO_TEXT = { operands: 1, returns: { str: "str" }, nulls: "any" } as const;
const TO_BOOL = { ...TO_TEXT, returns: { str: "bool" } } as const;
const PATTERN = required("pattern", "pattern");
const REPLACE = { ...TO_TEXT, parameters: [PATTERN, required("replacement", "text")] } as const;
const PARSE = { ...TO_TEXT, parameters: [optional("format", "text", null)], settings: [STRICT] } as const;

/** Reads ISO 8601, or a strftime format. That becomes a pattern when it is checked, so a mistake in it shows at once. */
function parsing<Result extends "date" | "datetime">(
  dtype: Result,
  iso: Shared,
  formatted: Shared,
): RowOperation<Omit<typeof PARSE, "returns"> & { readonly returns: { readonly str: Result } }> {
  const [ofIso, ofFormat] = [iso, formatted].map((parser) =>
    partial(`cannot read {} as a ${dtype}`, calling(parser)),
  );
  return {
    ...rowwise({ ...PARSE, returns: { str: dtype } }, (call) =>
      (call.options.format === null ? ofIso : ofFormat)(call),
    ),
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
      parameters: [required("offset", "integer"), optional("length", "count", null)],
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
  "str.toDate": parsing("date", shared({ parseIsoDate }), madeBy({ dateParser }, "pattern")),
  "str.toDatetime": parsing("datetime", shared({ parseIsoDatetime }), madeBy({ datetimeParser }, "pattern")),
};
