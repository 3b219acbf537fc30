import type { ts } from "ts-morph";
import { warningsIn } from "../../analysis/warnings.js";
import type { CodeFinding } from "../report/finding.js";
import { locate } from "./compile-errors.js";
import { codeOf } from "./compiler.js";

/** The warnings that the editor plugin gives, once for a file that several programs have. */
export function codeWarnings(programs: readonly ts.Program[]): CodeFinding[] {
  const files = programs.map(codeOf).flatMap((code) => code.ownFiles().map((file) => ({ code, file })));
  return [...new Map(files.map((each) => [each.file.fileName, each])).values()].flatMap(({ code, file }) =>
    warningsIn(code, file).map(({ kind, message, span }) => ({
      severity: "warning",
      kind: "expression-warning",
      message,
      code: kind,
      ...locate(file, span),
    })),
  );
}
