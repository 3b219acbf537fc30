import type { Column } from "../../columns/column.js";
import { take } from "../../columns/take.js";
import { expectIntact } from "../binary/damage.js";
import { decodedList } from "../binary/lists.js";
import type { ParquetColumn } from "./columns.js";

// Parquet stores only the innermost columns, as entries. An entry is a value, a null, or a placeholder for a list
// around it that is empty or null. Its two levels say which, and where each list starts.

/** The levels of a column's entries. */
export interface Levels {
  /** How much of the path to each entry is there. A column that cannot be null has none. */
  readonly definitions: Int32Array | undefined;
  /** The depth of the list that each entry continues, or 0 where it starts a row. Outside lists there are none. */
  readonly repetitions: Int32Array | undefined;
}

/** The entries that have a value at `level`, or null when all do. */
export function validityAt(definitions: Int32Array | undefined, level: number): Uint8Array | null {
  if (definitions === undefined) return null;
  let row = 0;
  while (row < definitions.length && definitions[row] >= level) row++;
  if (row === definitions.length) return null;
  const validity = new Uint8Array(definitions.length).fill(1);
  for (; row < definitions.length; row++) if (definitions[row] < level) validity[row] = 0;
  return validity;
}

/** Checks that the entries of a column within lists make up `height` rows. */
export function checkRows(repetitions: Int32Array, { repetition }: ParquetColumn, height: number): void {
  let rows = 0;
  for (let i = 0; i < repetitions.length; i++) {
    if (repetitions[i] === 0) rows++;
    else expectIntact(repetitions[i] <= repetition, "a level is too high");
  }
  expectIntact(repetitions[0] === 0, "an item belongs to no list");
  expectIntact(rows === height, "a column's lists do not add up to its row group");
}

/** The levels of a group that is within `repetition` lists, from those of a column within it. */
export function outerLevels(inner: Levels, repetition: number): Levels {
  if (inner.repetitions === undefined) return inner;
  const [from, depths] = [inner.definitions!, inner.repetitions];
  let count = 0;
  for (let i = 0; i < depths.length; i++) if (depths[i] <= repetition) count++;
  const [definitions, repetitions] = [new Int32Array(count), new Int32Array(count)];
  for (let i = 0, at = 0; i < depths.length; i++) {
    if (depths[i] > repetition) continue;
    definitions[at] = from[i];
    repetitions[at++] = depths[i];
  }
  return { definitions, repetitions: repetition === 0 ? undefined : repetitions };
}

/** Gathers entries into the lists that their levels describe, and drops the placeholders. */
export function listsOf(list: ParquetColumn, entries: Column, inner: Levels): [Column, Levels] {
  const [definitions, repetitions] = [inner.definitions!, inner.repetitions!];
  const levels = outerLevels(inner, list.repetition);
  const offsets = new Int32Array(levels.definitions!.length + 1);
  const items = new Int32Array(entries.length);
  let count = 0;
  for (let i = 0, lists = 0; i < items.length; i++) {
    const isItem = definitions[i] > list.level;
    if (repetitions[i] <= list.repetition) lists++;
    else expectIntact(isItem && definitions[i - 1] > list.level, "an item belongs to no list");
    if (isItem) items[count++] = i;
    offsets[lists] = count;
  }
  const validity = validityAt(levels.definitions, list.level);
  return [decodedList(offsets, take(entries, items.subarray(0, count)), validity), levels];
}

/** The fields of a struct within a list each say how the lists lie, and values would shift if they differed. */
export function checkAligned({ level }: ParquetColumn, a: Levels, b: Levels): void {
  if (a.repetitions === undefined) return;
  const [definitions, others] = [a.definitions!, b.definitions!];
  let agree = definitions.length === others.length;
  for (let i = 0; agree && i < definitions.length; i++) {
    agree =
      a.repetitions[i] === b.repetitions![i] &&
      Math.min(definitions[i], level) === Math.min(others[i], level);
  }
  expectIntact(agree, "the fields of a struct disagree about the lists around them");
}
