import type { TextColumn } from "../../columns/column.js";
import { concatColumns } from "../../columns/concat.js";
import { decodedColumn } from "../../columns/encoded-text.js";
import { sliceColumn } from "../../columns/slice.js";
import { take } from "../../columns/take.js";
import { countOf } from "../../columns/utf8-texts.js";
import type { Failure } from "../../core/failure.js";
import { type Operand, type Vector, vector } from "./operand.js";

/** Few enough that their strings die young, which costs the collector nothing. */
const BLOCK_ROWS = 1 << 13;

/** Whether an operand is text that is still UTF-8, and repeats too little to be decoded once for all of its rows. */
export function needsDecoding(operand: Operand, length: number): boolean {
  if (operand.column === null || operand.column.storage !== "text") return false;
  const { encoded } = operand.column;
  return encoded !== null && operand.failures === null && countOf(encoded.texts) * 2 > length;
}

/**
 * Runs row-wise work on text that is still UTF-8. Only the rows that it reads are decoded, a block at a time.
 * @param run gives a value for each row in its own place, and keeps failures as values
 * @param givesText such a result keeps its strings in any case, so it is made in one piece
 */
export function decodeInBlocks(
  operands: readonly Operand[],
  length: number,
  givesText: boolean,
  run: (operands: readonly Operand[], length: number) => Vector,
): Vector {
  const blocks: Vector[] = [];
  const blockRows = givesText ? length : BLOCK_ROWS;
  for (let start = 0; start < length || blocks.length === 0; start += blockRows) {
    const end = Math.min(start + blockRows, length);
    blocks.push(
      run(
        operands.map((operand) => blockOf(operand, start, end, needsDecoding(operand, length))),
        end - start,
      ),
    );
  }
  const failures = blocks.some(({ failures }) => failures !== null)
    ? blocks.flatMap(
        ({ failures, column }) => failures ?? new Array<Failure | undefined>(column.length).fill(undefined),
      )
    : null;
  return vector(concatColumns(blocks.map(({ column }) => column)), failures);
}

function blockOf(operand: Operand, start: number, end: number, decodes: boolean): Operand {
  if (operand.column === null) return operand;
  const { column, failures, rows } = operand;
  if (rows !== null && !decodes) return vector(column, failures, rows.subarray(start, end));
  const own = rows === null ? sliceColumn(column, start, end) : take(column, rows.subarray(start, end));
  return vector(decodes ? decodedColumn(own as TextColumn) : own, failures && failures.slice(start, end));
}
