import type { ts } from "ts-morph";
import type { Half, Part, Report } from "../report/finding.js";
import { compileErrors } from "../source/compile-errors.js";
import { openPrograms, ownFiles } from "../source/projects.js";
import { codeWarnings } from "../source/warnings.js";
import { checkTables } from "../tables/check-tables.js";
import type { Terminal } from "../terminal.js";
import { checkFiles } from "./check-files.js";
import type { Config } from "./config.js";
import { projectOf } from "./project.js";

/** Type-checks the project, and holds its data to its schemas. */
export async function checkProject(config: Config, terminal: Terminal, only?: Half): Promise<Report> {
  const programs = openPrograms(config.tsconfig);
  const parts = only === "data" ? [] : [checkCode(programs, config)];
  if (only !== "code") {
    const project = projectOf(programs, config.tsconfig, !reportOf(parts).ok, terminal);
    parts.push(await checkFiles(config, project, terminal));
    if (config.tables.length > 0) parts.push(await checkTables(config, project, terminal));
  }
  return reportOf(parts, only);
}

function checkCode(programs: readonly ts.Program[], { tsconfig }: Config): Part {
  const sourceFiles = new Set(programs.flatMap(ownFiles).map(({ fileName }) => fileName)).size;
  return {
    findings: [...compileErrors(programs, tsconfig), ...codeWarnings(programs)],
    counts: { sourceFiles },
  };
}

function reportOf(parts: readonly Part[], only?: Half): Report {
  const findings = parts.flatMap((part) => part.findings);
  const errors = findings.filter(({ severity }) => severity === "error").length;
  const summary = { errors, warnings: findings.length - errors, sourceFiles: 0, dataFiles: 0, rows: 0 };
  const totals: Record<string, number> = summary;
  for (const [name, count] of parts.flatMap(({ counts }) => Object.entries(counts))) {
    totals[name] = (totals[name] ?? 0) + count;
  }
  return { version: 1, ok: errors === 0, only, summary, findings };
}
