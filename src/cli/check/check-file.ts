import { describeValue } from "../../core/describe-value.js";
import type { Dtypes } from "../../core/dtype.js";
import { type DataProblem, SchemaError } from "../../core/errors.js";
import { fieldsOf } from "../../dsl/schema.js";
import type { AnyFileOptions, Audit } from "../../io/any-file.js";
import type { Partition } from "../../io/hive.js";
import type { ReadWarning } from "../../io/options.js";
import { escapeControls, placeOf, quoteName } from "../../io/place.js";
import type { Finding, ProblemKind } from "../../io/problems.js";
import type { Schema } from "../../types/schema.js";
import type { DataFinding, Example } from "../report/finding.js";
import { brokenRule } from "../report/phrases.js";
import { UsageError } from "../usage-error.js";
import { clipped, counted, listed } from "../words.js";
import { auditPartitioned } from "./audit-partitioned.js";
import type { DataEntry } from "./config.js";
import { findRenames, isUnrelated } from "./renames.js";

/** A finding before the code has been searched for its column. */
export type Drift = Omit<DataFinding, "uses">;

export type Remark = Pick<Drift, "kind" | "message"> & Partial<Drift>;

type CountedKind = Exclude<ProblemKind, "missing-column" | "extra-column" | "ambiguous">;

const MOST_EXAMPLES = 5;
const MOST_NAMES = 8;
const LONGEST_VALUE = 200;

/** What follows "column 'x' has". */
const COUNTS: Record<CountedKind, (count: number) => string> = {
  "wrong-dtype": (count) => `${counted(count, "value")} of another dtype`,
  null: (count) => `${counted(count, "null")}, but is not nullable`,
  "unknown-enum-value": (count) => `${counted(count, "value")} outside its enum`,
  refinement: (count) => `${counted(count, "value")} that the schema's rules refuse`,
  malformed: (count) => counted(count, "malformed row"),
};

/** Holds every row of `file` to the schema. */
export async function checkFile(
  file: string,
  partition: Partition,
  entry: DataEntry,
  schema: Schema<Dtypes>,
  onProgress: AnyFileOptions["onProgress"],
): Promise<{ rows: number; drifts: Drift[] }> {
  const warnings: ReadWarning[] = [];
  const onWarning = (warning: ReadWarning): unknown => warnings.push(warning);
  const options = { ...entry.options, onProgress, onWarning };
  const fields = fieldsOf(schema);
  const audit = await auditPartitioned(file, partition, fields, { ...options, schema }).catch(
    (cause: unknown) => {
      if (!(cause instanceof SchemaError)) throw cause;
      throw new UsageError(`${entry.key}, for ${file}: ${cause.message}`);
    },
  );
  const { rows, findings } = audit;
  const common = { file, schema: entry.schema, count: 1, examples: [] };
  if (findings.length > 0 && isUnrelated(fields, audit)) {
    // The reader may know the cause, such as an envelope around the records.
    const causes = warnings.map((one): Drift => ({ severity: "warning", ...common, ...readerWarning(one) }));
    return { rows, drifts: [{ severity: "error", ...unrelatedFile(audit), ...common }, ...causes] };
  }

  const renames = await findRenames(file, fields, audit, options);
  const errors = findings
    .map((finding) => describe(finding, audit, renames))
    .sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
  const remarks = [
    ...(options.extraColumns === "ignore" ? [] : extraColumns(audit, renames)),
    ...warnings.map(readerWarning),
  ];
  if (rows === 0 && errors.length + warnings.length === 0) {
    remarks.push({ kind: "no-rows", message: "the file has no rows" });
  }
  const drifts = [
    ...errors.map((error): Drift => ({ severity: "error", ...common, ...error })),
    ...remarks.map((remark): Drift => ({ severity: "warning", ...common, ...remark })),
  ];
  return { rows, drifts };
}

function unrelatedFile({ names }: Audit): Remark {
  const own = listed(names.map(quoteName), MOST_NAMES);
  return { kind: "missing-column", message: `the file has none of the schema's columns, only ${own}` };
}

function readerWarning(warning: ReadWarning): Remark {
  const { column } = warning;
  return { kind: "reader-warning", column, message: placeOf({ column }) + reasonOf(warning) };
}

function describe(finding: Finding, audit: Audit, renames: ReadonlyMap<string, string>): Remark {
  const { kind, column, rule, count, first } = finding;
  const common = { kind, column, rule, count, line: first[0].line };
  const subject = column === undefined ? "the file" : `column ${quoteName(column)}`;
  const examples = first.slice(0, MOST_EXAMPLES).map(exampleOf);
  if (rule !== undefined) return { ...common, message: brokenRule(rule, count), examples };
  if (kind === "extra-column") return { ...common, message: extraMessage(column!) };
  if (kind === "missing-column") {
    // JSON has no header, so there a column can be missing from only some rows.
    if (audit.names.includes(column!)) {
      return { ...common, message: `${subject} is missing from ${counted(count, "record")}`, examples };
    }
    const suggestion = renames.get(column!);
    const question = suggestion === undefined ? "" : `; was it renamed to ${quoteName(suggestion)}?`;
    return { ...common, suggestion, message: `${subject} is missing${question}` };
  }
  // One ambiguous value speaks for all of its column, which nothing has counted.
  const isAboutWhole = kind === "malformed" || first[0].row === undefined;
  if (kind === "ambiguous" || (isAboutWhole && count === 1)) {
    return { ...common, message: placeOf({ column }) + examples[0].message };
  }
  return { ...common, message: `${subject} has ${COUNTS[kind](count)}`, examples, values: valuesOf(finding) };
}

/** The values outside an enum, commonest first, unless there were too many to count. */
function valuesOf({ tally, count }: Finding): Drift["values"] {
  const values = Array.from(tally, ([value, times]) => ({ value, count: times }));
  const isWhole = values.reduce((sum, value) => sum + value.count, 0) === count;
  return isWhole ? values.sort((a, b) => b.count - a.count) : undefined;
}

/** The columns that the schema lacks and that no error speaks of. */
function extraColumns({ extra, findings }: Audit, renames: ReadonlyMap<string, string>): Remark[] {
  const reported = new Set(findings.map(({ column }) => column));
  const oldNames = new Map(Array.from(renames, ([old, name]) => [name, old]));
  return [...new Set(extra)].flatMap((column) => {
    const old = oldNames.get(column);
    if (reported.has(column) || (old !== undefined && reported.has(old))) return [];
    const question = old === undefined ? "" : `; is it the absent ${quoteName(old)}, renamed?`;
    return { kind: "extra-column", column, message: extraMessage(column) + question };
  });
}

function extraMessage(column: string): string {
  return `column ${quoteName(column)} is not in the schema`;
}

function exampleOf(problem: DataProblem): Example {
  const { line, row, value } = problem;
  const text =
    typeof value === "bigint" || typeof value === "string"
      ? clipped(String(value), LONGEST_VALUE)
      : describeValue(value);
  return {
    line,
    row,
    value: value === null || value === undefined ? value : text,
    message: reasonOf(problem),
  };
}

/** A problem's message without the place, which the report shows in its own way. */
function reasonOf(problem: DataProblem): string {
  const place = escapeControls(placeOf(problem));
  return problem.message.startsWith(place) ? problem.message.slice(place.length) : problem.message;
}
