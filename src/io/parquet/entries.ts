import { checkItems } from "../../columns/offsets.js";

// Takes structs and lists apart into the entries that Parquet stores. `levels.ts` puts them together again.

const NO_ROW = -1;

export interface Entries {
  /** The row of the column at hand that each stands for. It is negative for a null, or under one or an empty list. */
  readonly rows: Int32Array;
  readonly definitions: Uint16Array;
  readonly repetitions: Uint16Array;
  /** The highest that each level can be. */
  readonly level: number;
  readonly repetition: number;
}

export function entriesOfRows(start: number, count: number): Entries {
  const [rows, zeros] = [new Int32Array(count), new Uint16Array(count)];
  for (let i = 0; i < count; i++) rows[i] = start + i;
  return { rows, definitions: zeros, repetitions: zeros, level: 0, repetition: 0 };
}

/** The entries of a nullable column. */
export function pastNulls(outer: Entries, validity: Uint8Array | null): Entries {
  const [rows, definitions] = [outer.rows.slice(), outer.definitions.slice()];
  for (let i = 0; i < rows.length; i++) {
    if (rows[i] === NO_ROW || validity?.[rows[i]] === 0) rows[i] = NO_ROW;
    else definitions[i]++;
  }
  return { ...outer, rows, definitions, level: outer.level + 1 };
}

/** The entries of the items of lists. A list with no items keeps its one entry. */
export function intoItems(lists: Entries, offsets: Int32Array): Entries {
  const sizes = lists.rows.map((row) => (row === NO_ROW ? 0 : offsets[row + 1] - offsets[row]));
  const count = sizes.reduce((sum, size) => sum + Math.max(size, 1), 0);
  checkItems(count);
  const [level, repetition] = [lists.level + 1, lists.repetition + 1];
  const rows = new Int32Array(count);
  const definitions = new Uint16Array(count).fill(level);
  const repetitions = new Uint16Array(count).fill(repetition);
  for (let list = 0, at = 0; list < sizes.length; list++) {
    repetitions[at] = lists.repetitions[list];
    if (sizes[list] === 0) {
      definitions[at] = lists.definitions[list];
      rows[at++] = NO_ROW;
    }
    for (let i = 0; i < sizes[list]; i++) rows[at++] = offsets[lists.rows[list]] + i;
  }
  return { rows, definitions, repetitions, level, repetition };
}
