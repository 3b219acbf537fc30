import type { Scalar } from "../core/scalar.js";
import { calling, formula, partial } from "./common.js";
import { type Implement, type Implementation, rowwise } from "./define.js";
import { dateParser, datetimeParser } from "./helpers/parse-time.js";
import { allReplacer, firstReplacer, matcher } from "./helpers/patterns.js";
import { countCodePoints, slicer, trimSpace } from "./helpers/text.js";
import { between } from "./integers/bounds.js";
import { STRICT } from "./rule.js";
import { js } from "./template/code.js";
import { BLANKS } from "./template/value.js";
import { functionOf, type Helper } from "./template/writer.js";

const TO_TEXT = { operands: 1, returns: { str: "str" }, nulls: "any" } as const;
const TO_BOOL = { ...TO_TEXT, returns: { str: "bool" } } as const;
const PATTERN = { name: "pattern", accepts: "pattern" } as const;
const REPLACE = { ...TO_TEXT, parameters: [PATTERN, { name: "replacement", accepts: "text" }] } as const;
const PARSE = {
  ...TO_TEXT,
  parameters: [{ name: "format", accepts: "text", fallback: null }],
  settings: [STRICT],
} as const;

/** A function of one text, which a helper makes once from the options with these names. */
function madeBy(
  helper: Helper<(...options: never[]) => (text: string) => Scalar>,
  ...names: string[]
): Implementation {
  return {
    prepare: ({ options }) => functionOf(helper)(...(names.map((name) => options[name]) as never[])),
    emit(w, [text]) {
      const made = w.hoist(w.call(helper, ...names.map((name) => w.option(name))));
      return w.guard(w.unbox(js`${made}(${text.code})`), BLANKS[w.form]);
    },
  };
}

function parsing(what: string, helper: Helper<typeof datetimeParser>): Implement {
  return partial({
    problem: `cannot read {} as a ${what}`,
    prepare: ({ options }) => functionOf(helper)(options.format as string | null),
    emit: calling((w, text) => js`${w.hoist(w.call(helper, w.option("format")))}(${text})`),
  });
}

export const text = {
  "str.lenChars": rowwise(
    { ...TO_TEXT, returns: { str: "u32" } },
    {
      evaluate: countCodePoints,
      emit: (w, [text]) => w.call({ countCodePoints }, text.code),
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
  "str.trim": rowwise(TO_TEXT, {
    evaluate: trimSpace,
    emit: (w, [text]) => w.call({ trimSpace }, text.code),
  }),
  "str.slice": rowwise(
    {
      ...TO_TEXT,
      parameters: [
        { name: "offset", accepts: "integer" },
        { name: "length", accepts: "count", fallback: null },
      ],
    },
    madeBy({ slicer }, "offset", "length"),
  ),
  "str.contains": rowwise({ ...TO_BOOL, parameters: [PATTERN] }, madeBy({ matcher }, "pattern")),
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
  "str.replace": rowwise(REPLACE, madeBy({ firstReplacer }, "pattern", "replacement")),
  "str.replaceAll": rowwise(REPLACE, madeBy({ allReplacer }, "pattern", "replacement")),
  "str.toDate": rowwise({ ...PARSE, returns: { str: "date" } }, parsing("date", { dateParser })),
  "str.toDatetime": rowwise(
    { ...PARSE, returns: { str: "datetime" } },
    parsing("datetime", { datetimeParser }),
  ),
};
