import { baseOf, type Dtype, dtypeInFull, isNullable, isOf, kindOf, type Primitive } from "./dtype.js";
import type { OutputForms, ScalarConverter, ScalarParser } from "./dtypes/definition.js";
import { definitionOf } from "./dtypes/kinds.js";
import { madeFrom, type Recipe } from "./dtypes/recipe.js";
import { isDate } from "./is-date.js";
import type { Scalar } from "./scalar.js";

// Users' values on their way in and out.

export type { OutputForms, ScalarParser };

export function parserRecipe(dtype: Dtype): Recipe<ScalarParser> {
  const parser = definitionOf(dtype).parser(baseOf(dtype), parserRecipe);
  return isNullable(dtype) ? madeFrom({ orNull }, parser) : parser;
}

/** Every literal asks for one of these. */
const primitiveParsers = /* @__PURE__ */ new Map<Dtype, ScalarParser>();

export function scalarParser(dtype: Dtype): ScalarParser {
  let parser = primitiveParsers.get(dtype);
  if (parser !== undefined) return parser;
  parser = parserRecipe(dtype).follow();
  if (dtype === kindOf(dtype)) primitiveParsers.set(dtype, parser);
  return parser;
}

export function orNull(parse: ScalarParser): ScalarParser {
  return (value) => (value === null ? null : parse(value));
}

/** A value as drivers, forms and optional properties give it, in a form that the dtype takes if nothing is lost. */
export function coerced(value: unknown, dtype: Dtype): unknown {
  const isBlank = value === undefined || (value === "" && !isOf(dtype, "textual"));
  if (value === null || (isBlank && isNullable(dtype))) return null;
  return definitionOf(dtype).coerce(value, baseOf(dtype), coerced);
}

/** What `toRows` gives unless it is asked for something else. */
export const USUAL_FORMS: OutputForms = {
  int64: "number",
  date: "Date",
  datetime: "Date",
  duration: "number",
  decimal: "text",
};

/** The forms that lose nothing, and never fail. */
export const EXACT_FORMS: OutputForms = {
  int64: "either",
  date: "text",
  datetime: "text",
  duration: "text",
  decimal: "text",
};

/** For values that are not null. It is null where they go out as they are held. */
export function converterRecipe(dtype: Dtype, forms = USUAL_FORMS): Recipe<ScalarConverter> | null {
  return definitionOf(dtype).converter(baseOf(dtype), forms, (inner) => converterRecipe(inner, forms));
}

/** Turns a scalar into the value that `toRows` would give, or into a `Failure` where that would throw. */
export function jsConverter(dtype: Dtype, forms = USUAL_FORMS): (scalar: Scalar) => unknown {
  const convert = converterRecipe(dtype, forms)?.follow();
  return (scalar) => (scalar === null || convert === undefined ? scalar : convert(scalar as never));
}

/** The dtype that a value has by itself, if any. */
export function dtypeOfValue(value: unknown): Primitive | undefined {
  if (typeof value === "number") return Number.isSafeInteger(value) ? "i64" : "f64";
  if (typeof value === "string") return "str";
  if (typeof value === "boolean") return "bool";
  if (typeof value === "bigint") return "i64";
  return isDate(value) ? "datetime" : undefined;
}

/** The end of a message about a value that does not fit: what was expected, and the likely cause. */
export function expectation(dtype: Dtype, value: unknown): string {
  const hint =
    value === null ? "; only a nullable dtype holds null" : definitionOf(dtype).hint(value, baseOf(dtype));
  return `expected ${dtypeInFull(dtype)}${hint}`;
}
