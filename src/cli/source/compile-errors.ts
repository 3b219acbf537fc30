import { ts } from "ts-morph";
import { explainRefusal } from "../../analysis/refusals.js";
import { lineOf } from "../../analysis/syntax.js";
import { shownPath } from "../paths.js";
import type { CodeFinding } from "../report/finding.js";
import { clipped } from "../words.js";
import { codeOf } from "./compiler.js";

const LONGEST_MESSAGE_LINE = 300;
const MOST_MESSAGE_LINES = 6;

/** Complaints about how projects would be built, such as `rootDir` and `composite`. Nothing is built here. */
const ABOUT_OUTPUT = new Set([5011, 6059, 6306, 6307, 6310, 6377]);

/** Every error of the programs, once. One with no file of its own is put down to `tsconfig`. */
export function compileErrors(programs: readonly ts.Program[], tsconfig: string): CodeFinding[] {
  const findings = programs.flatMap((program) =>
    ts
      .getPreEmitDiagnostics(program)
      .filter(({ category, code }) => category === ts.DiagnosticCategory.Error && !ABOUT_OUTPUT.has(code))
      .map((diagnostic) => findingOf(diagnostic, program, tsconfig)),
  );
  return [...new Map(findings.map((finding) => [JSON.stringify(finding), finding])).values()];
}

function findingOf(diagnostic: ts.Diagnostic, program: ts.Program, tsconfig: string): CodeFinding {
  const { file, start = 0, length = 0 } = diagnostic;
  const text = ts.flattenDiagnosticMessageText(diagnostic.messageText, "\n");
  const refusal = file && explainRefusal(codeOf(program), file.fileName, { start, length }, text);
  const lines = text.split("\n").slice(0, MOST_MESSAGE_LINES);
  return {
    severity: "error",
    kind: refusal === undefined ? "type-error" : "schema-error",
    message: refusal?.message ?? lines.map((line) => clipped(line, LONGEST_MESSAGE_LINE)).join("\n"),
    code: `TS${diagnostic.code}`,
    suggestion: refusal?.suggestion,
    ...(file ? locate(file, refusal?.span ?? { start, length }) : { file: shownPath(tsconfig), frame: [] }),
  };
}

export function locate(
  file: Pick<ts.SourceFile, "fileName" | "text" | "getLineStarts" | "getLineAndCharacterOfPosition">,
  { start, length }: ts.TextSpan,
): Pick<CodeFinding, "file" | "line" | "character" | "length" | "frame"> {
  const { line, character } = file.getLineAndCharacterOfPosition(start);
  const frame = [line - 1, line, line + 1]
    .map((index) => ({ line: index + 1, text: lineOf(file, index) }))
    .filter((row) => row.line === line + 1 || row.text !== "");
  return {
    file: shownPath(file.fileName),
    line: line + 1,
    character: character + 1,
    length: Math.max(1, Math.min(length, lineOf(file, line).length - character)),
    frame,
  };
}
