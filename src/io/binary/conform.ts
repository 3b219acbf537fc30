import {
  type Column,
  type ListColumn,
  listColumn,
  type StructColumn,
  structColumn,
} from "../../columns/column.js";
import { compactList } from "../../columns/compact-list.js";
import { bothValid, withValidity } from "../../columns/derive.js";
import { repeatScalar } from "../../columns/repeat.js";
import {
  type BaseDtype,
  baseOf,
  type Dtype,
  dtypeLabel,
  isNullable,
  type Kind,
  kindOf,
  type ListDtype,
  type StructDtype,
} from "../../core/dtype.js";
import { formatScalar } from "../../core/format-scalar.js";
import type { Scalar, StructScalar } from "../../core/scalar.js";
import { MILLIS_PER_DAY } from "../../core/time.js";
import type { Problems } from "../problems.js";
import { convertEach, convertTo, type Reject } from "./convert.js";
import { type FileColumn, isNested } from "./file-column.js";
import { meaningOf } from "./interpret.js";
import { rowOfItem } from "./lists.js";
import type { Request } from "./meaning.js";

/** Where problems go, and how they are placed. */
export interface Report {
  readonly problems: Problems;
  /** The row of the whole file that a value at hand is in. */
  rowOf(index: number): number;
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
      if (present?.[row] !== 0) report.problems.misfit(source.path, dtype, null, { row: report.rowOf(row) });
    }
  }
  const column = conformValues(source, stored, dtype, report);
  return isNullable(dtype) && column.validity?.includes(0) ? column : withValidity(column, null);
}

export function nullColumn(dtype: Dtype, length: number): Column {
  return repeatScalar(baseOf(dtype), null, length);
}

function conformValues(source: FileColumn, stored: Column, dtype: Dtype, report: Report): Column {
  const { problems, rowOf, truncates } = report;
  const target = baseOf(dtype);
  const rejecting =
    (from: BaseDtype): Reject =>
    (row, scalar) =>
      problems.misfit(source.path, dtype, SHOWN[kindOf(from)](scalar, from), { row: rowOf(row) });

  if (!isNested(source.content)) {
    const refuse: Request["refuse"] = (row, value, reason) =>
      problems.add("wrong-dtype", source.path, () => ({
        row: rowOf(row),
        value,
        expected: dtypeLabel(dtype),
        reason,
      }));
    const column = meaningOf(source.content)!.interpret(stored, { dtype: target, truncates, refuse });
    return convertTo(column, target, rejecting(column.dtype));
  }
  if (kindOf(target) !== source.content.kind) {
    return convertEach(stored, target, () => undefined, rejecting(stored.dtype));
  }
  return stored.storage === "list"
    ? conformItems(source, stored, target as ListDtype, report)
    : conformFields(source, stored as StructColumn, target as StructDtype, report);
}

function conformItems(source: FileColumn, stored: ListColumn, target: ListDtype, report: Report): Column {
  const { offsets, items, validity } = compactList(stored);
  const within = { ...report, rowOf: (item: number) => report.rowOf(rowOfItem(offsets, item)) };
  return listColumn(target, offsets, conform(source.fields[0], items, target.item, within), validity);
}

function conformFields(
  source: FileColumn,
  stored: StructColumn,
  target: StructDtype,
  report: Report,
): Column {
  const { validity, length, fields: decoded } = stored;
  const sources = new Map(source.fields.map((field) => [field.name, field]));
  const fields = Object.entries(target.fields).map(([name, field]): [string, Column] => {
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
  duration: formatScalar,
  decimal: formatScalar,
  list: asItIs,
  struct: (fields) => Object.fromEntries(fields as StructScalar),
} satisfies Record<Kind, (scalar: Scalar, dtype: BaseDtype) => unknown>;
