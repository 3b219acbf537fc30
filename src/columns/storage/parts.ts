import type { ArrayType, Column } from "../column.js";
import type { Whole } from "./definition.js";

/** Visits the parts of a concatenation, each with the row at which it starts. */
export function forEachPart<C extends Pick<Column, "length">>(
  parts: readonly C[],
  visit: (part: C, start: number) => void,
): void {
  let start = 0;
  for (const part of parts) {
    visit(part, start);
    start += part.length;
  }
}

/** The parts' values, end to end. */
export function concatValues<Values extends Uint8Array | Int32Array | Float64Array>(
  Type: ArrayType<Values>,
  parts: readonly (Column & { readonly values: Values })[],
  { length, allocate }: Whole,
): Values {
  const all = allocate(Type, length);
  forEachPart(parts, ({ values }, start) => all.set(values, start));
  return all;
}
