import { between } from "../bounds.js";
import { didYouMean } from "../nearest.js";
import type { CompositeDefinition, KindDefinition } from "./definition.js";
import { helper, madeFrom } from "./recipe.js";
import type { EnumDtype } from "./shapes.js";

export const str: KindDefinition<"str"> = {
  storage: "text",
  bounds: () => null,
  parser: () => helper({ readStr }),
  coerce: (value) => value,
  hint: () => "",
  converter: () => null,
  format: String,
  heading: () => "str",
};

/** A value is held as its position in the list. */
export const enumeration: CompositeDefinition<EnumDtype> = {
  storage: "int",
  bounds: ({ values }) => between(0, values.length - 1),
  parser: ({ values }) => madeFrom({ enumParser }, values),
  coerce: (value) => value,
  hint: (value, { values }) => (typeof value === "string" ? didYouMean(value, values) : ""),
  converter: ({ values }) => madeFrom({ enumConverter }, values),
  format: (position: number, { values }) => values[position],
  heading: () => "enum",
  isSame: (a, b) => a.values.length === b.values.length && a.values.every((text, i) => text === b.values[i]),
  parameters: ({ values }) => values.map((value) => JSON.stringify(value)),
};

export function readStr(value: unknown): string | undefined {
  return typeof value === "string" ? value : undefined;
}

export function enumParser(values: readonly string[]): (value: unknown) => number | undefined {
  const positions = new Map<unknown, number>(values.map((value, position) => [value, position]));
  return (value) => positions.get(value);
}

export function enumConverter(values: readonly string[]): (position: number) => string {
  return (position) => values[position];
}
