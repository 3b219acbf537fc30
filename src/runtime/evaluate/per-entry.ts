import { type TextColumn, textColumn } from "../../columns/column.js";
import { fillWithPositions } from "../../columns/positions.js";
import { withNullCode } from "../../kernels/keys/codes.js";
import { type Operand, type Vector, vector } from "./operand.js";

/**
 * Computes a function of one text once for each entry of its dictionary, and lets the rows look
 * their results up by code. So `contains` searches each text once, and `eq` compares no strings.
 *
 * That pays however few texts repeat, since the entries are also read in the order in which they lie in memory.
 *
 * @returns null where there are no fewer entries than rows
 */
export function runPerEntry(
  operands: readonly Operand[],
  length: number,
  run: (operands: readonly Operand[], length: number) => Vector,
): Vector | null {
  const source = operands.find((operand) => operand.column !== null)!;
  const text = source.column as TextColumn;
  if (source.rows !== null || source.failures !== null || text.dictionary.length >= length) return null;
  const entries = entriesOf(text);
  const inputs = operands.map((operand) => (operand === source ? vector(entries) : operand));
  const { column, failures } = run(inputs, entries.length);
  const codes = withNullCode({ values: text.values, span: text.dictionary.length }, text.validity);
  return vector(column, failures, codes.values);
}

/** Each entry in order, then null if any row may be null. */
function entriesOf({ dictionary, distinct, validity }: TextColumn): TextColumn {
  const codes = new Int32Array(dictionary.length + (validity === null ? 0 : 1));
  fillWithPositions(codes.subarray(0, dictionary.length));
  const present = validity && new Uint8Array(codes.length).fill(1, 0, dictionary.length);
  return textColumn(codes, present, dictionary, distinct);
}
