import { describeValue } from "../../core/describe-value.js";
import { baseOf, type Dtype, dtypeInFull, type Fields, isNullable } from "../../core/dtype.js";
import type { Scalar } from "../../core/scalar.js";
import { type AnyFileOptions, type Audit, auditFile, type Interim } from "../../io/any-file.js";
import { type Partition, partitionValue } from "../../io/hive.js";
import type { AnySchema, ReadWarning } from "../../io/options.js";
import { escapeControls, placeOf } from "../../io/place.js";
import { Problems } from "../../io/problems.js";

/**
 * As `auditFile`, with the names of the file's folders standing for columns that it would otherwise be faulted
 * for lacking. So a file that fits its schema by itself fits it wherever it is kept.
 */
export async function auditPartitioned(
  file: string,
  partition: Partition,
  fields: Fields,
  options: AnySchema<AnyFileOptions>,
): Promise<Audit> {
  const keys = [...partition.keys()].filter((key) => fields.has(key));
  if (keys.length === 0) return auditFile(file, fields, options);
  const valueOf = (key: string): Scalar | undefined => fittingValue(partition.get(key)!, fields.get(key)!);

  // What a file lacks shows in its first rows or, for JSON, perhaps only at its end. Then it is read again.
  const supplied = new Set<string>();
  const lackedIn = ({ names, findings }: Interim): string[] =>
    keys.filter(
      (key) =>
        !supplied.has(key) &&
        !names.includes(key) &&
        findings.some(({ kind, column }) => kind === "missing-column" && column === key),
    );
  let audit: Audit;
  let warnings: ReadWarning[];
  let lacked: string[] = [];
  do {
    for (const key of lacked) supplied.add(key);
    const constants = new Map([...supplied].map((key) => [key, valueOf(key)]));
    const onWarning = (warning: ReadWarning): unknown => warnings.push(warning);
    const stopsAt = (interim: Interim): boolean => lackedIn(interim).length > 0;
    warnings = [];
    audit = await auditFile(file, fields, { ...options, onWarning }, { constants, stopsAt });
    lacked = lackedIn(audit);
  } while (lacked.length > 0);

  const problems = new Problems(file);
  for (const key of keys.filter((key) => valueOf(key) === undefined)) {
    const [text, dtype] = [partition.get(key)!, fields.get(key)!];
    if (supplied.has(key)) problems.misfit(key, dtype, text, {}, ` ${IN_FOLDER}`);
    else warnings.push(misfitWarning(file, key, text, dtype));
  }
  for (const warning of warnings) options.onWarning?.(warning);
  return { ...audit, findings: [...problems.findings(), ...audit.findings] };
}

const IN_FOLDER = "in the name of a folder";

function fittingValue(text: string | null, dtype: Dtype): Scalar | undefined {
  const value = partitionValue(text, baseOf(dtype));
  return value === null && !isNullable(dtype) ? undefined : value;
}

function misfitWarning(file: string, column: string, text: string | null, dtype: Dtype): ReadWarning {
  const reason = `expected ${dtypeInFull(dtype)}, found ${describeValue(text)} ${IN_FOLDER}`;
  return { file, column, message: escapeControls(placeOf({ file, column }) + reason) };
}
