import type { StandardSchemaV1 } from "@standard-schema/spec";
import { describeValue } from "../core/describe-value.js";
import { type Dtype, type StructDtype, structOf, toDtypes } from "../core/dtype.js";
import { isFailure, sentenceOf } from "../core/failure.js";
import { jsConverter, scalarParser } from "../core/js-values.js";
import { isRecord } from "../core/records.js";
import { tableFromRows } from "../runtime/js/from-rows.js";
import { revived } from "../runtime/js/json.js";
import { faultOf, partsOf } from "../runtime/js/misfit.js";
import { tableToRows } from "../runtime/js/to-rows.js";
import type { Violation } from "./refinements.js";
import { breachesOf } from "./schema-breaches.js";
import type { Contract } from "./schema-rules.js";

/**
 * Standard Schema for one row: it takes what `fromRows` takes, and gives what `toRows` gives. One row says nothing
 * of the rules that read others, so those are left out.
 */
export function standardSchema({ fields, rules, refinements }: Contract): StandardSchemaV1.Props {
  const dtype = structOf(toDtypes(fields));
  const rowWise = rules.filter(({ isRowWise }) => isRowWise);
  function validate(given: unknown): StandardSchemaV1.Result<unknown> {
    const issues: StandardSchemaV1.Issue[] = [];
    const report = ({ path, reason }: Omit<Violation, "row">): number =>
      issues.push({ message: reason, path });
    const row = refinements ? refinements.completeRow(given, report) : given;
    issues.push(...issuesOfRow(dtype, row));
    if (issues.length > 0) return { issues };
    const table = tableFromRows(fields, [row]);
    refinements?.check(table, report);
    for (const { violationAt } of breachesOf(rowWise, table)) report(violationAt(0));
    return issues.length > 0 ? { issues } : { value: tableToRows(table)[0] };
  }
  return { version: 1, vendor: "typeframe", validate };
}

/** Each value of a row that does not fit, or could not come out again as a number. */
function issuesOfRow(dtype: StructDtype, row: unknown): StandardSchemaV1.Issue[] {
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
