import { type Column, type IntColumn, structColumn } from "../../columns/column.js";
import { bothValid, withValidity } from "../../columns/derive.js";
import { repeatScalar } from "../../columns/repeat.js";
import { baseOf, type BaseDtype, type Dtype, dtypeLabel, isNullable } from "../../core/dtype.js";
import type { Scalar } from "../../core/scalar.js";
import { MILLIS_PER_DAY } from "../../core/time.js";
import type { Problems } from "../problems.js";
import { convertEach, convertTo, type Reject } from "./convert.js";
import type { FileColumn } from "./file-column.js";
import { MEANINGS, type Refuse } from "./interpret.js";

/** Where problems go, and the number in the whole file of the first row at hand. */
export interface Report {
  readonly problems: Problems;
  readonly firstRow: number;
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
  const { problems, firstRow } = report;
  const target = baseOf(dtype);
  const rejecting =
    (from: BaseDtype): Reject =>
    (row, scalar) =>
      problems.misfit(source.path, dtype, shown(from, scalar), { row: firstRow + row });

  if (typeof source.content === "string" && source.content !== "struct") {
    const refuse: Refuse = (row, value, reason) =>
      problems.add("wrong-dtype", source.path, () => ({
        row: firstRow + row,
        value,
        expected: dtypeLabel(dtype),
        reason,
      }));
    const column = MEANINGS[source.content].interpret?.(stored as IntColumn, refuse) ?? stored;
    return convertTo(column, target, rejecting(column.dtype));
  }
  if (typeof target === "string" || target.kind !== "struct" || stored.storage !== "struct") {
    return convertEach(stored, target, () => undefined, rejecting(stored.dtype));
  }
  const { validity, length } = stored;
  const sources = new Map(source.fields.map((field) => [field.name, field]));
  const fields = Object.entries(target.fields).map(([name, field]): [string, Column] => {
    const from = sources.get(name);
    return [
      name,
      from ? conform(from, stored.fields.get(name)!, field, report, validity) : nullColumn(field, length),
    ];
  });
  return structColumn(target, new Map(fields), validity, length);
}

/** A value as its user would know it. */
function shown(dtype: BaseDtype, scalar: Scalar): unknown {
  if (dtype === "date") return new Date(Number(scalar) * MILLIS_PER_DAY);
  if (dtype === "datetime") return new Date(Math.floor(Number(scalar) / 1000));
  return scalar instanceof Map ? Object.fromEntries(scalar) : scalar;
}
