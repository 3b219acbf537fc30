import { optional, required } from "../parameter.js";
import type { Rules } from "../rule.js";
import { patternOfFormat } from "../time-format.js";
import { STRICT, SUB_MICROSECONDS, UNARY } from "./shared.js";

const TO_TEXT = { ...UNARY, signatures: [{ common: ["str"], gives: "str" }] } as const;
const TO_BOOL = { ...UNARY, signatures: [{ common: ["str"], gives: "bool" }] } as const;
const PATTERN = required("pattern", "pattern");
const REPLACE = { ...TO_TEXT, parameters: [PATTERN, required("replacement", "text")] } as const;

/** Reads ISO 8601, or a strftime format. That becomes a pattern when it is checked, so a mistake in it shows at once. */
const PARSE = {
  ...UNARY,
  parameters: [optional("format", "text", null)],
  fails: "strict",
  derive: ({ format }: { format: string | null }): { pattern?: string } =>
    format === null ? {} : { pattern: patternOfFormat(format) },
} as const;

export const text = {
  "str.lenChars": { ...UNARY, signatures: [{ common: ["str"], gives: "u32" }] },
  "str.toLowerCase": TO_TEXT,
  "str.toUpperCase": TO_TEXT,
  "str.trim": TO_TEXT,
  "str.slice": { ...TO_TEXT, parameters: [required("offset", "integer"), optional("length", "count", null)] },
  "str.contains": { ...TO_BOOL, parameters: [PATTERN] },
  "str.startsWith": { ...TO_BOOL, operands: 2 },
  "str.endsWith": { ...TO_BOOL, operands: 2 },
  "str.replace": REPLACE,
  "str.replaceAll": REPLACE,
  "str.toDate": { ...PARSE, signatures: [{ common: ["str"], gives: "date" }], settings: [STRICT] },
  "str.toDatetime": {
    ...PARSE,
    signatures: [{ common: ["str"], gives: "datetime" }],
    settings: [STRICT, SUB_MICROSECONDS],
  },
} as const satisfies Rules;
