import { rowwise } from "./define.js";
import { STRICT } from "./rule.js";

const TO_TEXT = { operands: 1, returns: { str: "str" }, nulls: "any" } as const;
const TO_BOOL = { ...TO_TEXT, returns: { str: "bool" } } as const;
const PATTERN = { name: "pattern", accepts: "pattern" } as const;
const REPLACE = { ...TO_TEXT, parameters: [PATTERN, { name: "replacement", accepts: "text" }] } as const;
const PARSE = {
  ...TO_TEXT,
  parameters: [{ name: "format", accepts: "text", fallback: null }],
  settings: [STRICT],
} as const;

export const text = {
  "str.lenChars": rowwise({ ...TO_TEXT, returns: { str: "u32" } }),
  "str.toLowerCase": rowwise(TO_TEXT),
  "str.toUpperCase": rowwise(TO_TEXT),
  "str.trim": rowwise(TO_TEXT),
  "str.slice": rowwise({
    ...TO_TEXT,
    parameters: [
      { name: "offset", accepts: "integer" },
      { name: "length", accepts: "count", fallback: null },
    ],
  }),
  "str.contains": rowwise({ ...TO_BOOL, parameters: [PATTERN] }),
  "str.startsWith": rowwise({ ...TO_BOOL, operands: 2 }),
  "str.endsWith": rowwise({ ...TO_BOOL, operands: 2 }),
  "str.replace": rowwise(REPLACE),
  "str.replaceAll": rowwise(REPLACE),
  "str.toDate": rowwise({ ...PARSE, returns: { str: "date" } }),
  "str.toDatetime": rowwise({ ...PARSE, returns: { str: "datetime" } }),
};
