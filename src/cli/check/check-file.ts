import { describeValue } from "../../core/describe-value.js";
import type { Dtypes } from "../../core/dtype.js";
import { type DataProblem, SchemaError } from "../../core/errors.js";
import { fieldsOf, rulesOf } from "../../dsl/schema.js";
import { type AnyFileOptions, type Audit, auditFile } from "../../io/any-file.js";
import type { ReadWarning } from "../../io/options.js";
import { escapeControls, placeOf, quoteName } from "../../io/place.js";
import type { Finding, ProblemKind } from "../../io/problems.js";
import type { Schema } from "../../types/schema.js";
import type { DataFinding, Example } from "../report/finding.js";
import { UsageError } from "../usage-error.js";
import { clipped, counted } from "../words.js";
import type { DataEntry } from "./config.js";
import { findRenames } from "./renames.js";

/** A finding before the code has been searched for its column. */
export type Drift = Omit<DataFinding, "uses">;

type Remark = Pick<Drift, "kind" | "column" | "message">;

const MOST_EXAMPLES = 5;
const LONGEST_VALUE = 200;

/** What follows "column 'x' has". */
const COUNTS: Record<Exclude<ProblemKind, "missing-column" | "extra-column">, (count: number) => string> = {
  "wrong-dtype": (count) => `${counted(count, "value")} of another dtype`,
  null: (count) => `${counted(count, "null")}, but is not nullable`,
  "unknown-enum-value": (count) => `${counted(count, "value")} outside its enum`,
  ambiguous: (count) => `${counted(count, "value")} that can be read in two ways`,
  refinement: (count) => `${counted(count, "value")} that the schema's rules refuse`,
  malformed: (count) => counted(count, "flaw"),
};

/** Holds every row of `file` to the schema. */
export async function checkFile(
  file: string,
  entry: DataEntry,
  schema: Schema<Dtypes>,
  onProgress: AnyFileOptions["onProgress"],
): Promise<{ rows: number; drifts: Drift[] }> {
  const warnings: ReadWarning[] = [];
  const options = {
    ...entry.options,
    onProgress,
    onWarning: (warning: ReadWarning) => warnings.push(warning),
  };
  const fields = fieldsOf(schema);
  // Left unset, the option lets just the optional fields of a zod schema be absent.
  const missingColumns = options.missingColumns ?? (rulesOf(schema)?.optional.size ? undefined : "error");
  const audit = await auditFile(file, fields, { ...options, schema, missingColumns }).catch(
    (cause: unknown) => {
      throw cause instanceof SchemaError
        ? new UsageError(`${entry.key}, for ${file}: ${cause.message}`)
        : cause;
    },
  );
  const renames = await findRenames(file, fields, audit, options);
  const common = { file, schema: entry.schema };
  const errors = audit.findings.map((finding) => ({ ...describe(finding, audit, renames), ...common }));
  const remarks = [
    ...(options.extraColumns === "ignore" ? [] : extraColumns(audit, renames)),
    ...warnings.map(({ column, message }): Remark => {
      return {
        kind: "reader-warning",
        column,
        message: placeOf({ column }) + reasonOf({ file, column, message }),
      };
    }),
  ];
  const warned = remarks.map((remark) => ({
    severity: "warning" as const,
    ...remark,
    ...common,
    count: 1,
    examples: [],
  }));
  return { rows: audit.rows, drifts: [...errors, ...warned] };
}

function describe(
  { kind, column, count, first }: Finding,
  audit: Audit,
  renames: ReadonlyMap<string, string>,
): Omit<Drift, "file" | "schema"> {
  const common = { severity: "error" as const, kind, column, count, line: first[0].line };
  const subject = column === undefined ? "the file" : `column ${quoteName(column)}`;
  const examples = first.slice(0, MOST_EXAMPLES).map(exampleOf);
  if (kind === "extra-column") return { ...common, message: extraMessage(column!), examples: [] };
  if (kind === "missing-column") {
    // JSON has no header, so there a column can be missing from only some rows.
    if (audit.names.includes(column!)) {
      return { ...common, message: `${subject} is missing from ${counted(count, "record")}`, examples };
    }
    const suggestion = renames.get(column!);
    const question = suggestion === undefined ? "" : `; was it renamed to ${quoteName(suggestion)}?`;
    const hint = audit.names.length === 1 && suggestion === undefined ? "; the file has only one column" : "";
    return { ...common, suggestion, message: `${subject} is missing${question}${hint}`, examples: [] };
  }
  const isAboutWhole = kind === "malformed" || first[0].row === undefined;
  if (isAboutWhole && first.length === 1) {
    return { ...common, message: placeOf({ column }) + examples[0].message, examples: [] };
  }
  return { ...common, message: `${subject} has ${COUNTS[kind](count)}`, examples };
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
