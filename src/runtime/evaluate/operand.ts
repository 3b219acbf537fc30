import type { Accelerators } from "../../columns/accelerators.js";
import { columnFromScalars, placeholderOf } from "../../columns/build.js";
import { boolColumn, type Column } from "../../columns/column.js";
import { gatherBytes, gatherInts } from "../../columns/gather.js";
import { matchCode } from "../../columns/match-code.js";
import { scalarReader } from "../../columns/read.js";
import { repeatScalar } from "../../columns/repeat.js";
import { take } from "../../columns/take.js";
import type { BaseDtype } from "../../core/dtype.js";
import { atRow, blame, Failure, isFailure, raise } from "../../core/failure.js";
import type { Scalar } from "../../core/scalar.js";
import type { Checked } from "../../plan/checked.js";
import { formatExpr } from "../../plan/format-expr.js";
import type { Outcome } from "../../rowwise/define.js";

/** The failure of each row that has one. The column holds a placeholder there, not a null that `dropNulls` could lose. */
export type Failures = readonly (Failure | undefined)[];

/** The values of an expression, in whichever way is cheapest to hold them. */
export type Operand = Constant | Vector;

/** The same in every row. */
export interface Constant {
  readonly column: null;
  readonly scalar: Outcome;
}

export interface Vector {
  readonly column: Column;
  /** Where each row finds its value in `column`, such as its group or its text's code. Without it, in its own row. */
  readonly rows: Int32Array | null;
  /** By position in `column`. */
  readonly failures: Failures | null;
}

export function constant(scalar: Outcome): Constant {
  return { column: null, scalar };
}

export function vector(
  column: Column,
  failures: Failures | null = null,
  rows: Int32Array | null = null,
): Vector {
  return { column, rows, failures };
}

/** The given rows of an operand. Nothing moves until `materialise`. */
export function through(operand: Operand, rows: Int32Array): Operand {
  if (operand.column === null) return operand;
  const earlier = operand.rows;
  return vector(operand.column, operand.failures, earlier === null ? rows : gatherInts(earlier, rows));
}

/** One value for each row, in the row's own place. */
export function materialise(
  operand: Operand,
  dtype: BaseDtype,
  length: number,
  accelerators: Accelerators,
): Vector {
  if (operand.column === null) {
    const { scalar } = operand;
    if (!isFailure(scalar)) return vector(repeatScalar(dtype, scalar, length));
    return vector(repeatScalar(dtype, placeholderOf(dtype), length), new Array<Failure>(length).fill(scalar));
  }
  const { column, rows, failures } = operand;
  if (rows === null) return operand;
  return vector(
    lookUp(column, rows, accelerators),
    failures && anyFailures(Array.from(rows, (row) => failures[row])),
  );
}

/** Comparing a text column with one text gives a flag for each entry, which the rows look up by their codes. */
function lookUp(column: Column, rows: Int32Array, accelerators: Accelerators): Column {
  const marks = column.storage === "bool" ? matchCode(column.values, rows, accelerators) : null;
  if (marks === null) return take(column, rows);
  return boolColumn(marks, column.validity && gatherBytes(column.validity, rows));
}

export function firstOf({ column, failures }: Vector): Constant {
  return constant(failures?.[0] ?? scalarReader(column)(0));
}

export function vectorOf(dtype: BaseDtype, outcomes: readonly Outcome[]): Vector {
  if (!outcomes.some(isFailure)) return vector(columnFromScalars(dtype, outcomes as Scalar[]));
  const blank = placeholderOf(dtype);
  const scalars = outcomes.map((outcome) => (isFailure(outcome) ? blank : outcome));
  const failures = outcomes.map((outcome) => (isFailure(outcome) ? outcome : undefined));
  return vector(columnFromScalars(dtype, scalars), failures);
}

export function anyFailures(failures: Failures): Failures | null {
  return failures.some(isFailure) ? failures : null;
}

export function canFail(operand: Operand): boolean {
  return operand.column === null ? isFailure(operand.scalar) : operand.failures !== null;
}

/** A failure is placed at the first row in which it is seen. One of a group or a constant has none until then. */
export function placed(failure: Failure, row: number | undefined): Failure {
  return failure.row === undefined ? movedTo(failure, row) : failure;
}

/** A copy of a failure, in another row. */
export function movedTo(failure: Failure, row: number | undefined): Failure {
  return atRow(blame(failure.site, new Failure(failure.problem, failure.values, failure.cause)), row);
}

export function raiseAt(failure: Failure, row: number | undefined): never {
  return raise(placed(failure, row), formatExpr(failure.site as Checked));
}
