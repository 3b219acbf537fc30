import type { Column } from "./column.js";
import { definitionOfStorage } from "./storage/table.js";
import { quadsOf } from "./words.js";

/** The same values under another validity, which must not reveal a row that was null. */
export function withValidity(column: Column, validity: Uint8Array | null): Column {
  if (validity === column.validity) return column;
  return definitionOfStorage(column.storage).withValidity(column, validity);
}

/** The validity of rows that are valid in both. */
export function bothValid(a: Uint8Array | null, b: Uint8Array | null): Uint8Array | null {
  if (a === null || b === null || a === b) return a ?? b;
  const both = new Uint8Array(a.length);
  const [quadsOfA, quadsOfB, quads] = [quadsOf(a), quadsOf(b), quadsOf(both)];
  const whole = Math.min(quadsOfA.length, quadsOfB.length);
  for (let row = whole * 4; row < both.length; row++) both[row] = a[row] & b[row];
  for (let i = 0; i < whole; i++) quads[i] = quadsOfA[i] & quadsOfB[i];
  return both;
}
