import type { Fields } from "../../core/dtype.js";
import { fieldsOf } from "../../dsl/schema.js";
import { isNested } from "../../io/cells/cells.js";
import { partitionOf } from "../../io/hive.js";
import { filesMatching, pathFrom, shownPath } from "../paths.js";
import { withProgress } from "../progress.js";
import type { DataFinding, Finding, Report } from "../report/finding.js";
import { compileErrors } from "../source/compile-errors.js";
import { openPrograms, ownFiles } from "../source/projects.js";
import { tell, type Terminal } from "../terminal.js";
import { UsageError } from "../usage-error.js";
import { usesFinder } from "../uses/find-uses.js";
import { checkFile, type Drift } from "./check-file.js";
import type { Config, DataEntry } from "./config.js";
import { loadSchema } from "./load-schema.js";

/** Type-checks the project, and holds each data file to its schema. */
export async function checkProject(config: Config, terminal: Terminal): Promise<Report> {
  const programs = openPrograms(config.tsconfig);
  const findings: Finding[] = compileErrors(programs, config.tsconfig);
  const codeIsBroken = findings.length > 0;
  const findUses = usesFinder(programs);
  let [dataFiles, rows] = [0, 0];

  for (const entry of config.data) {
    const schema = await loadSchema(entry, programs, config.tsconfig).catch((error: unknown) => {
      // A compile error is the likely cause, and the more useful thing to report.
      if (!(error instanceof UsageError && codeIsBroken)) throw error;
      tell(terminal, "warning", `${error.message}\nIts files were not checked.`);
    });
    if (schema === undefined) continue;
    const { files, unmatched } = await filesOf(entry, config.folder);
    findings.push(...unmatched.map((pattern) => noFiles(pattern, entry, config)));
    const drifts: Drift[] = [];
    for (const file of files) {
      const partition = partitionOf(pathFrom(config.folder, file));
      const result = await withProgress(terminal, file, (onProgress) =>
        checkFile(file, partition, entry, schema, onProgress),
      );
      [dataFiles, rows] = [dataFiles + 1, rows + result.rows];
      for (const drift of result.drifts) drifts.push(drift);
    }
    const fields = fieldsOf(schema);
    const usesOf = findUses({ ...entry, fields, files });
    for (const drift of drifts) {
      const column = drift.severity === "error" ? columnAt(drift.column, fields) : undefined;
      const struct = column === drift.column ? undefined : column;
      findings.push({ ...drift, struct, uses: column === undefined ? [] : usesOf(column) });
    }
  }

  const errors = findings.filter(({ severity }) => severity === "error").length;
  const sourceFiles = new Set(programs.flatMap(ownFiles).map(({ fileName }) => fileName)).size;
  const summary = { errors, warnings: findings.length - errors, sourceFiles, dataFiles, rows };
  return { version: 1, ok: errors === 0, summary, findings };
}

async function filesOf(
  { patterns }: DataEntry,
  folder: string,
): Promise<{ files: string[]; unmatched: string[] }> {
  const ignore = patterns.filter((pattern) => pattern.startsWith("!")).map((pattern) => pattern.slice(1));
  const wanted = patterns.filter((pattern) => !pattern.startsWith("!"));
  const matches = await Promise.all(wanted.map((pattern) => filesMatching(pattern, folder, ignore)));
  return {
    files: [...new Set(matches.flat())].map(shownPath),
    unmatched: wanted.length === 0 ? [...patterns] : wanted.filter((_, index) => matches[index].length === 0),
  };
}

function noFiles(pattern: string, { schema }: DataEntry, { file }: Config): DataFinding {
  const message = `no file matches ${pattern}`;
  return { severity: "error", kind: "no-files", message, file, schema, count: 1, examples: [], uses: [] };
}

/** The column that a path such as `place.lat` is, or is a field of. */
function columnAt(path: string | undefined, fields: Fields): string | undefined {
  if (path === undefined || fields.has(path)) return path;
  return [...fields].find(([name, dtype]) => isNested(dtype) && path.startsWith(`${name}.`))?.[0];
}
