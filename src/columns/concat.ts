import type { Column } from "./column.js";
import type { Allocate } from "./storage/definition.js";
import { forEachPart } from "./storage/parts.js";
import { definitionOfStorage } from "./storage/table.js";

const allocateCleared: Allocate = (Type, length) => new Type(length);

/** One or more columns of one dtype, end to end. The result has the dtype of the first. */
export function concatColumns(parts: readonly Column[], allocate = allocateCleared): Column {
  const [first] = parts;
  if (parts.length === 1) return first;
  const length = heightOf(parts);
  const whole = { length, validity: concatValidity(parts), allocate };
  return definitionOfStorage(first.storage).concat(parts, whole, concatColumns);
}

/** Some rows of a column, without their values. */
export type Stretch = Pick<Column, "length" | "validity">;

const heightOf = (parts: readonly Stretch[]): number => parts.reduce((sum, part) => sum + part.length, 0);

export function concatValidity(parts: readonly Stretch[]): Uint8Array | null {
  if (parts.every(({ validity }) => validity === null)) return null;
  const all = new Uint8Array(heightOf(parts)).fill(1);
  forEachPart(parts, ({ validity }, start) => validity && all.set(validity, start));
  return all;
}
