import type { StandardSchemaV1 } from "@standard-schema/spec";
import { describeValue } from "../core/describe-value.js";
import { type Fields, isOf, type StructDtype, structOf, toDtypes } from "../core/dtype.js";
import { isRecord } from "../core/records.js";
import { PAST_SAFE } from "../core/scalar.js";
import { tableFromRows } from "../runtime/js/from-rows.js";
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
  return partsOf(dtype, row).flatMap((part) => {
    const { path, value } = part;
    const isWide =
      isOf(part.dtype, "i64") && typeof value === "bigint" && !Number.isSafeInteger(Number(value));
    const message = faultOf(part) ?? (isWide && `${value} ${PAST_SAFE}`);
    return message ? { message, path } : [];
  });
}
