import { isFailure } from "../failure.js";
import type { ListScalar } from "../scalar.js";
import type { CompositeDefinition, ScalarConverter, ScalarParser } from "./definition.js";
import { madeFrom } from "./recipe.js";
import type { ListDtype } from "./shapes.js";

export const list: CompositeDefinition<ListDtype> = {
  storage: "list",
  bounds: () => null,
  parser: ({ item }, inner) => madeFrom({ listParser }, inner(item)),
  coerce: (value, { item }, inner) =>
    Array.isArray(value) ? Array.from(value, (each) => inner(each, item)) : value,
  hint: () => "; give an array",
  converter: ({ item }, _, inner) => madeFrom({ listConverter }, inner(item)),
  format: (items: ListScalar, { item }, inner) => `[${items.map((each) => inner(each, item)).join(", ")}]`,
  heading: ({ item }, inner) => `list[${inner(item)}]`,
  isSame: (a, b, inner) => inner(a.item, b.item),
  parameters: ({ item }, inner) => [inner(item)],
};

export function listParser(parse: ScalarParser): ScalarParser {
  return (value) => {
    if (!Array.isArray(value)) return undefined;
    const items = Array.from(value, (item) => parse(item));
    return items.includes(undefined) ? undefined : (items as ListScalar);
  };
}

/** @param convert null where the items go out as they are held */
export function listConverter(convert: ScalarConverter | null): (items: ListScalar) => unknown {
  return (items) => {
    const values = items.map((item) => (item === null || convert === null ? item : convert(item as never)));
    return values.find(isFailure) ?? values;
  };
}
