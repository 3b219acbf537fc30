import type { StandardSchemaV1 } from "@standard-schema/spec";
import { describeValue } from "../core/describe-value.js";
import { type Fields, structOf, toDtypes } from "../core/dtype.js";
import { isRecord } from "../core/records.js";
import { PAST_SAFE } from "../core/scalar.js";
import { tableFromRows } from "../runtime/js/from-rows.js";
import { faultOf, partsOf } from "../runtime/js/misfit.js";
import { tableToRows } from "../runtime/js/to-rows.js";
import type { SchemaRules, Violation } from "./schema-rules.js";

/** Standard Schema for one row: it takes what `fromRows` takes, and gives what `toRows` gives. */
export function standardSchema(fields: Fields, rules: SchemaRules | undefined): StandardSchemaV1.Props {
  const dtype = structOf(toDtypes(fields));
  function validate(given: unknown): StandardSchemaV1.Result<unknown> {
    const issues: StandardSchemaV1.Issue[] = [];
    const report = ({ path, reason }: Pick<Violation, "path" | "reason">): number =>
      issues.push({ message: reason, path });
    const row = rules ? rules.completeRow(given, report) : given;
    if (!isRecord(row))
      return { issues: [{ message: `expected an object, not ${describeValue(row)}`, path: [] }] };
    for (const part of partsOf(dtype, row)) {
      const { path, value } = part;
      const isWide = typeof value === "bigint" && !Number.isSafeInteger(Number(value));
      const reason = faultOf(part) ?? (isWide && `${value} ${PAST_SAFE}`);
      if (reason) report({ path, reason });
    }
    if (issues.length > 0) return { issues };
    const table = tableFromRows(fields, [row]);
    rules?.check(table, report);
    return issues.length > 0 ? { issues } : { value: tableToRows(table, "number")[0] };
  }
  return { version: 1, vendor: "typeframe", validate };
}
