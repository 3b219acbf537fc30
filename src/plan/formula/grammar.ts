import { type ParameterKind, required } from "../../ops/parameter.js";

/** The formula grammar as data. The run-time parser reads its values, and the compiler's parser its types. */

/** JavaScript's precedence: a higher level binds tighter. Only `**` groups to the right. */
export const BINARY = {
  "??": { op: "fillNull", level: 1 },
  "||": { op: "or", level: 1 },
  "&&": { op: "and", level: 2 },
  "|": { op: "or", level: 3 },
  "^": { op: "xor", level: 4 },
  "&": { op: "and", level: 5 },
  "==": { op: "eq", level: 6 },
  "!=": { op: "ne", level: 6 },
  "===": { op: "eq", level: 6 },
  "!==": { op: "ne", level: 6 },
  "<": { op: "lt", level: 7 },
  "<=": { op: "le", level: 7 },
  ">": { op: "gt", level: 7 },
  ">=": { op: "ge", level: 7 },
  "+": { op: "add", level: 8 },
  "-": { op: "sub", level: 8 },
  "*": { op: "mul", level: 9 },
  "/": { op: "div", level: 9 },
  "//": { op: "floorDiv", level: 9 },
  "%": { op: "mod", level: 9 },
  "**": { op: "pow", level: 10 },
} as const;

/** What a comparison with the word `null` means. */
export const NULL_TESTS = { eq: "isNull", ne: "isNotNull" } as const;

export const PREFIX = { "-": "neg", "!": "not", "~": "not" } as const;
export const PREFIX_LEVEL = 11;

export const KEYWORDS = { true: true, false: false, null: null } as const;
export const ESCAPES = { "\\": "\\", "'": "'", '"': '"', n: "\n", r: "\r", t: "\t" } as const;

export const SPACES = " \t\n\r";

/** A name runs until a space or one of these, so it may hold letters of any script. */
export const PUNCTUATION = "!\"#%&'()*+,-./:;<=>?@[\\]^`{|}~";

export const NAMESPACES = ["str", "dt", "struct", "list", "name"] as const;

/** The calls that are no operations, laid out as rules are. */
export const BUILT_IN = {
  function: {
    col: { operands: 0, parameters: [required("name", "text")] },
    lit: { operands: 1 },
    element: { operands: 0 },
  },
  method: {
    alias: { operands: 1, parameters: [required("name", "text")] },
    "name.prefix": { operands: 1, parameters: [required("text", "text")] },
    "name.suffix": { operands: 1, parameters: [required("text", "text")] },
    "name.toLowerCase": { operands: 1 },
    "name.toUpperCase": { operands: 1 },
    "name.keep": { operands: 1 },
  },
} as const;

/** What one argument in a formula looks like. */
export type Form = "number" | "string" | "boolean" | "null" | "list" | "object" | "expression";

const NUMBER = { says: "number", forms: ["number"] } as const;
const STRING = { says: "string", forms: ["string"] } as const;
const LIST = { says: "list", forms: ["list"] } as const;
const VALUE = { says: "value", forms: ["number", "string", "boolean", "null"] } as const;

/** How a formula writes each kind of parameter. A choice among texts is a "text". */
export const WRITTEN_AS = {
  integer: NUMBER,
  count: NUMBER,
  size: NUMBER,
  fraction: NUMBER,
  number: NUMBER,
  text: STRING,
  dtype: STRING,
  function: STRING,
  pattern: STRING,
  interval: STRING,
  span: STRING,
  zone: STRING,
  anyZone: { says: "string", forms: ["string", "null"] },
  flag: { says: "boolean", forms: ["boolean"] },
  flags: { says: "boolean", forms: ["boolean", "list"] },
  texts: LIST,
  names: LIST,
  list: LIST,
  distance: VALUE,
  literal: VALUE,
  literals: { says: "value", forms: [...VALUE.forms, "list"] },
  body: { says: "expression", forms: ["expression"] },
  keys: { says: "name", forms: ["string", "expression", "list"] },
} as const satisfies Record<ParameterKind, { says: string; forms: readonly Form[] }>;
