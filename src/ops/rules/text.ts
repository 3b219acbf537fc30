import { type Dtype, listOf } from "../../core/dtype.js";
import { optional, type Pattern, required } from "../parameter.js";
import type { Rules } from "../rule.js";
import { patternOfFormat } from "../time-format.js";
import { STRICT, SUB_MICROSECONDS, UNARY } from "./shared.js";

const TO_TEXT = { ...UNARY, signatures: [{ common: ["str"], gives: "str" }] } as const;
const TO_BOOL = { ...UNARY, signatures: [{ common: ["str"], gives: "bool" }] } as const;
const TO_COUNT = { ...UNARY, signatures: [{ common: ["str"], gives: "u32" }] } as const;
const TO_TEXTS = { ...UNARY, signatures: [{ common: ["str"], gives: listOf("str") }] } as const;
const STRIP = { ...TO_TEXT, parameters: [optional("characters", "text", null)] } as const;
const END = { ...TO_TEXT, parameters: [required("n", "integer")] } as const;
/** V8 holds no string of 2^29 units, and a character may take two. */
const LONGEST_PADDED = 2 ** 27;

function tooLongToPad({ length }: { length: number }): string | undefined {
  return length > LONGEST_PADDED ? `length must be at most ${LONGEST_PADDED}` : undefined;
}

const PAD = {
  ...TO_TEXT,
  parameters: [required("length", "count"), optional("fill", "text", " ")],
  conflict: (options: { length: number; fill: string }): string | undefined =>
    [...options.fill].length === 1 ? tooLongToPad(options) : "fill must be one character",
} as const;
const PATTERN = required("pattern", "pattern");

/** These read a string as a regular expression too, since plain text would only extract itself. */
const BY_REGEX = {
  conflict: ({ pattern }: { pattern: string | Pattern }): string | undefined => {
    try {
      if (typeof pattern === "string") new RegExp(pattern, "u");
      return undefined;
    } catch (error) {
      return (error as SyntaxError).message;
    }
  },
} as const;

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
  "str.lenChars": TO_COUNT,
  "str.lenBytes": TO_COUNT,
  "str.toLowerCase": TO_TEXT,
  "str.toUpperCase": TO_TEXT,
  "str.toTitleCase": TO_TEXT,
  "str.normalize": { ...TO_TEXT, parameters: [optional("form", ["NFC", "NFD", "NFKC", "NFKD"], "NFC")] },
  "str.reverse": TO_TEXT,
  "str.trim": TO_TEXT,
  "str.stripChars": STRIP,
  "str.stripCharsStart": STRIP,
  "str.stripCharsEnd": STRIP,
  "str.stripPrefix": { ...TO_TEXT, operands: 2 },
  "str.stripSuffix": { ...TO_TEXT, operands: 2 },
  "str.padStart": PAD,
  "str.padEnd": PAD,
  "str.zfill": { ...TO_TEXT, parameters: [required("length", "count")], conflict: tooLongToPad },
  "str.head": END,
  "str.tail": END,
  "str.slice": { ...TO_TEXT, parameters: [required("offset", "integer"), optional("length", "count", null)] },
  "str.contains": { ...TO_BOOL, parameters: [PATTERN] },
  "str.startsWith": { ...TO_BOOL, operands: 2 },
  "str.endsWith": { ...TO_BOOL, operands: 2 },
  "str.find": { ...TO_COUNT, nulls: "always", parameters: [PATTERN] },
  "str.countMatches": { ...TO_COUNT, parameters: [PATTERN] },
  "str.extract": {
    ...TO_TEXT,
    nulls: "always",
    ...BY_REGEX,
    parameters: [PATTERN, optional("group", "count", 1)],
  },
  "str.extractAll": { ...TO_TEXTS, ...BY_REGEX, parameters: [PATTERN] },
  "str.split": { ...TO_TEXTS, parameters: [required("by", "pattern")] },
  "str.join": {
    reach: "aggregate",
    operands: 1,
    signatures: [{ common: ["str"], gives: "declared" }],
    nulls: "never",
    parameters: [optional("separator", "text", "")],
    settings: [optional("ignoreNulls", "flag", true)],
    needsOrder: true,
    derive: ({ ignoreNulls }: { ignoreNulls: boolean }): { dtype: Dtype } => ({
      dtype: ignoreNulls ? "str" : "str?",
    }),
  },
  "str.replace": REPLACE,
  "str.replaceAll": REPLACE,
  "str.toDate": { ...PARSE, signatures: [{ common: ["str"], gives: "date" }], settings: [STRICT] },
  "str.toDatetime": {
    ...PARSE,
    signatures: [{ common: ["str"], gives: "datetime" }],
    settings: [STRICT, SUB_MICROSECONDS],
  },
} as const satisfies Rules;
