import { isFailure } from "../failure.js";
import { isRecord, keyReader } from "../records.js";
import type { Scalar, StructScalar } from "../scalar.js";
import type { CompositeDefinition, ScalarConverter, ScalarParser } from "./definition.js";
import { madeFrom } from "./recipe.js";
import type { StructDtype } from "./shapes.js";

export const struct: CompositeDefinition<StructDtype> = {
  storage: "struct",
  bounds: () => null,
  parser: ({ fields }, inner) =>
    madeFrom({ structParser }, Object.keys(fields), Object.values(fields).map(inner)),
  coerce(value, { fields }, inner) {
    if (!isRecord(value)) return value;
    const members = Object.entries(fields).map(([name, field]) => [
      name,
      inner(keyReader(name)(value), field),
    ]);
    return Object.fromEntries(members);
  },
  hint: () => "",
  converter: ({ fields }, _, inner) =>
    madeFrom({ structConverter }, Object.keys(fields), Object.values(fields).map(inner)),
  format(members: StructScalar, { fields }, inner) {
    const texts = Object.entries(fields).map(([name, field]) => inner(members.get(name)!, field));
    return `{${texts.join(",")}}`;
  },
  heading: ({ fields }) => `struct[${Object.keys(fields).length}]`,
  // The order of the fields does not count.
  isSame(a, b, inner) {
    const names = Object.keys(a.fields);
    return (
      names.length === Object.keys(b.fields).length &&
      names.every((name) => Object.hasOwn(b.fields, name) && inner(a.fields[name], b.fields[name]))
    );
  },
  parameters: ({ fields }, inner) =>
    Object.entries(fields).map(([name, field]) => `${JSON.stringify(name)}: ${inner(field)}`),
};

export function structParser(names: readonly string[], parsers: readonly ScalarParser[]): ScalarParser {
  const members = names.map((name, i) => [name, keyReader(name), parsers[i]] as const);
  return (value) => {
    if (!isRecord(value)) return undefined;
    const scalar = new Map<string, Scalar>();
    for (const [name, read, parse] of members) {
      const field = parse(read(value));
      if (field === undefined) return undefined;
      scalar.set(name, field);
    }
    return scalar;
  };
}

/** @param converters null for each field that goes out as it is held */
export function structConverter(
  names: readonly string[],
  converters: readonly (ScalarConverter | null)[],
): (scalar: StructScalar) => unknown {
  return (scalar) => {
    const entries = names.map((name, i): [string, unknown] => {
      const [member, convert] = [scalar.get(name), converters[i]];
      return [name, member === null || convert === null ? member : convert(member as never)];
    });
    return entries.find(([, value]) => isFailure(value))?.[1] ?? Object.fromEntries(entries);
  };
}
