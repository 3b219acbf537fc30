import type { StandardSchemaV1 } from "@standard-schema/spec";
import { describeValue } from "../core/describe-value.js";
import { type Dtype, type Fields, type StructDtype, structOf, toDtypes } from "../core/dtype.js";
import { isFailure, sentenceOf } from "../core/failure.js";
import { jsConverter, scalarParser } from "../core/js-values.js";
import { isRecord } from "../core/records.js";
import { tableFromRows } from "../runtime/js/from-rows.js";
import { revived } from "../runtime/js/json.js";
import { faultOf, partsOf } from "../runtime/js/misfit.js";
import { tableToRows } from "../runtime/js/to-rows.js";

/** Standard Schema for one row: it takes what `fromRows` takes, and gives what `toRows` gives. */
export function standardSchema(fields: Fields): StandardSchemaV1.Props {
  const dtype = structOf(toDtypes(fields));
  function validate(row: unknown): StandardSchemaV1.Result<unknown> {
    const issues = issuesOfRow(dtype, row);
    return issues.length > 0 ? { issues } : { value: tableToRows(tableFromRows(fields, [row]))[0] };
  }
  return { version: 1, vendor: "typeframe", validate };
}

/** Each value of a row that does not fit, or could not come out again as a number. */
export function issuesOfRow(dtype: StructDtype, row: unknown): StandardSchemaV1.Issue[] {
  if (!isRecord(row)) return [{ message: `expected an object, not ${describeValue(row)}`, path: [] }];
  return partsOf(dtype, row).flatMap((given) => {
    const part = { ...given, value: revived(given.value, given.dtype) };
    const message = faultOf(part) ?? faultOnTheWayOut(part.dtype, part.value);
    return message === undefined ? [] : { message, path: part.path };
  });
}

function faultOnTheWayOut(dtype: Dtype, value: unknown): string | undefined {
  const out = jsConverter(dtype)(scalarParser(dtype)(value)!);
  return isFailure(out) ? sentenceOf(out) : undefined;
}
