import type { StandardSchemaV1 } from "@standard-schema/spec";
import { describeValue } from "../core/describe-value.js";
import { type Dtype, type Fields, kindOf } from "../core/dtype.js";
import { expectation, scalarParser } from "../core/js-values.js";
import { tableFromRows } from "../runtime/js/from-rows.js";
import { isRecord, keyReader } from "../core/records.js";
import { tableToRows } from "../runtime/js/to-rows.js";
import type { SchemaRules, Violation } from "./schema-rules.js";

type Report = (issue: Pick<Violation, "path" | "reason">) => void;
type Check = (value: unknown, report: Report) => void;

/** Standard Schema for one row: it takes what `fromRows` takes, and gives what `toRows` gives. */
export function standardSchema(fields: Fields, rules: SchemaRules | undefined): StandardSchemaV1.Props {
  const check = recordCheck(fields, []);
  function validate(value: unknown): StandardSchemaV1.Result<unknown> {
    const issues: StandardSchemaV1.Issue[] = [];
    const report: Report = ({ path, reason }) => issues.push({ message: reason, path });
    const row = rules ? rules.completeRow(value, report) : value;
    check(row, report);
    if (issues.length > 0) return { issues };
    const table = tableFromRows(fields, [row]);
    rules?.check(table, report);
    return issues.length > 0 ? { issues } : { value: tableToRows(table, "number")[0] };
  }
  return { version: 1, vendor: "typeframe", validate };
}

function recordCheck(fields: Iterable<[string, Dtype]>, path: readonly string[]): Check {
  const members = Array.from(
    fields,
    ([name, dtype]) => [keyReader(name), valueCheck(dtype, [...path, name])] as const,
  );
  return (value, report) => {
    if (!isRecord(value)) return report({ path, reason: `got ${describeValue(value)}, expected an object` });
    for (const [read, check] of members) check(read(value), report);
  };
}

function valueCheck(dtype: Dtype, path: readonly string[]): Check {
  if (typeof dtype === "object" && dtype.kind === "struct") {
    const check = recordCheck(Object.entries(dtype.fields), path);
    return (value, report) => (value === null && dtype.isNullable ? undefined : check(value, report));
  }
  const parse = scalarParser(dtype);
  return (value, report) => {
    const scalar = parse(value);
    if (scalar === undefined)
      report({ path, reason: `got ${describeValue(value)}, ${expectation(dtype, value)}` });
    else if (typeof scalar === "bigint" && kindOf(dtype) === "i64") {
      report({ path, reason: `${scalar} is past 2^53, so a row's number cannot hold it exactly` });
    }
  };
}
