import { type Column, type StructColumn, structColumn } from "../../columns/column.js";
import { bothValid, withValidity } from "../../columns/derive.js";
import { repeatScalar } from "../../columns/repeat.js";
import {
  baseOf,
  type BaseDtype,
  type Dtype,
  dtypeLabel,
  isNullable,
  type Kind,
  kindOf,
  type StructDtype,
} from "../../core/dtype.js";
import type { Scalar, StructScalar } from "../../core/scalar.js";
import { MILLIS_PER_DAY } from "../../core/time.js";
import type { Problems } from "../problems.js";
import { convertEach, convertTo, type Reject } from "./convert.js";
import type { FileColumn } from "./file-column.js";
import { meaningOf } from "./interpret.js";
import type { Request } from "./meaning.js";

/** Where problems go, and the number in the whole file of the first row at hand. */
export interface Report {
  readonly problems: Problems;
  readonly firstRow: number;
  /** Whether what is finer than a microsecond is dropped, and so is no problem. */
  readonly truncates: boolean;
}

/**
 * Turns a decoded column into one of `dtype`, and reports each value that does not fit.
 * Within a struct, only the rows that are `present` count.
 */
export function conform(
  source: FileColumn,
  decoded: Column,
  dtype: Dtype,
  report: Report,
  present: Uint8Array | null = null,
): Column {
  const stored = withValidity(decoded, bothValid(decoded.validity, present));
  const { validity } = stored;
  if (!isNullable(dtype) && validity !== null) {
    for (let row = validity.indexOf(0); row !== -1; row = validity.indexOf(0, row + 1)) {
      if (present?.[row] !== 0)
        report.problems.misfit(source.path, dtype, null, { row: report.firstRow + row });
    }
  }
  const column = conformValues(source, stored, dtype, report);
  return isNullable(dtype) && column.validity?.includes(0) ? column : withValidity(column, null);
}

export function nullColumn(dtype: Dtype, length: number): Column {
  return repeatScalar(baseOf(dtype), null, length);
}

function conformValues(source: FileColumn, stored: Column, dtype: Dtype, report: Report): Column {
  const { problems, firstRow, truncates } = report;
  const target = baseOf(dtype);
  const rejecting =
    (from: BaseDtype): Reject =>
    (row, scalar) =>
      problems.misfit(source.path, dtype, SHOWN[kindOf(from)](scalar), { row: firstRow + row });

  if (source.content.kind !== "struct") {
    const refuse: Request["refuse"] = (row, value, reason) =>
      problems.add("wrong-dtype", source.path, () => ({
        row: firstRow + row,
        value,
        expected: dtypeLabel(dtype),
        reason,
      }));
    const column = meaningOf(source.content)!.interpret(stored, { dtype: target, truncates, refuse });
    return convertTo(column, target, rejecting(column.dtype));
  }
  if (kindOf(target) !== "struct") {
    return convertEach(stored, target, () => undefined, rejecting(stored.dtype));
  }
  const { validity, length, fields: decoded } = stored as StructColumn;
  const sources = new Map(source.fields.map((field) => [field.name, field]));
  const fields = Object.entries((target as StructDtype).fields).map(([name, field]): [string, Column] => {
    const from = sources.get(name);
    return [
      name,
      from ? conform(from, decoded.get(name)!, field, report, validity) : nullColumn(field, length),
    ];
  });
  return structColumn(target, new Map(fields), validity, length);
}

const asItIs = (scalar: Scalar): unknown => scalar;

/** A value as its user would know it. */
const SHOWN = {
  i64: asItIs,
  u32: asItIs,
  f64: asItIs,
  str: asItIs,
  bool: asItIs,
  enum: asItIs,
  date: (days) => new Date(Number(days) * MILLIS_PER_DAY),
  datetime: (micros) => new Date(Math.floor(Number(micros) / 1000)),
  struct: (fields) => Object.fromEntries(fields as StructScalar),
} satisfies Record<Kind, (scalar: Scalar) => unknown>;
