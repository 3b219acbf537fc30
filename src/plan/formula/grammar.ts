import { required } from "../../ops/parameter.js";

/** The formula grammar as data. The run-time parser reads its values, and the compiler's parser its types. */

/** JavaScript's precedence: a higher level binds tighter. Only `**` groups to the right. */
export const BINARY = {
  "||": { op: "or", level: 1 },
  "&&": { op: "and", level: 2 },
  "|": { op: "or", level: 3 },
  "^": { op: "xor", level: 4 },
  "&": { op: "and", level: 5 },
  "==": { op: "eq", level: 6 },
  "!=": { op: "ne", level: 6 },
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

export const PREFIX = { "-": "neg", "!": "not", "~": "not" } as const;
export const PREFIX_LEVEL = 11;

export const KEYWORDS = { true: true, false: false, null: null } as const;
export const ESCAPES = { "\\": "\\", "'": "'", '"': '"', n: "\n", r: "\r", t: "\t" } as const;

export const SPACES = " \t\n\r";

/** A name runs until a space or one of these, so it may hold letters of any script. */
export const PUNCTUATION = "!\"#%&'()*+,-./:;<=>?@[\\]^`{|}~";

export const NAMESPACES = ["str", "dt", "struct"] as const;

/** The calls that are no operations, laid out as rules are. */
export const BUILT_IN = {
  function: {
    col: { operands: 0, parameters: [required("name", "text")] },
    lit: { operands: 1 },
  },
  method: {
    alias: { operands: 1, parameters: [required("name", "text")] },
  },
} as const;

/** The parameters that a formula writes as numbers. A "list" is written as one, and the rest as strings. */
export const NUMBER_PARAMETERS = ["integer", "count", "size", "fraction", "number"] as const;
