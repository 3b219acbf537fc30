import type ts from "typescript";
import type { Fix } from "../analysis/edit.js";
import { failedMethod } from "../analysis/faults.js";
import { refusalsIn } from "../analysis/refusals.js";
import { nodeAt } from "../analysis/syntax.js";
import { type Warning, warningsIn } from "../analysis/warnings.js";
import type { Request } from "./request.js";

// An editor asks for fixes only under a code for which TypeScript has some, so these are its nearest.
const WARNING_CODES = { "always-truthy": 2801, "null-comparison": 2367 } satisfies Record<
  Warning["kind"],
  number
>;
const WRONG_ARGUMENT = 2345;

const SOURCE = "typeframe";

export interface Finding {
  readonly diagnostic: ts.Diagnostic;
  readonly fix?: Fix | undefined;
}

/** TypeScript's diagnostics, with each refusal as its sentence, and then the warnings. */
export function findingsIn(request: Request, diagnostics: readonly ts.Diagnostic[]): Finding[] {
  const { code, file } = request;
  const category = code.ts.DiagnosticCategory.Warning;
  const warnings = warningsIn(code, file).map(({ kind, message, span, fix }) => ({
    diagnostic: { file, ...span, category, code: WARNING_CODES[kind], source: SOURCE, messageText: message },
    fix,
  }));
  return [...explained(request, diagnostics), ...warnings];
}

export function explained(request: Request, diagnostics: readonly ts.Diagnostic[]): Finding[] {
  return diagnostics.flatMap((diagnostic) => asSentences(request, diagnostic));
}

function asSentences({ code, file }: Request, diagnostic: ts.Diagnostic): Finding[] {
  const { ts } = code;
  const { start, length = 0, messageText, category } = diagnostic;
  if (start === undefined) return [{ diagnostic }];
  const refusals = refusalsIn(
    code,
    file.fileName,
    { start, length },
    ts.flattenDiagnosticMessageText(messageText, "\n"),
  );
  if (refusals.length === 0) return [{ diagnostic }];
  return refusals.map(({ message, span, fix }) => {
    const marked = span ?? failedMethod(code, nodeAt(file, start, length), message) ?? { start, length };
    const isAskedAbout = fix === undefined || ts.getSupportedCodeFixes().includes(String(diagnostic.code));
    const errorCode = isAskedAbout ? diagnostic.code : WRONG_ARGUMENT;
    return {
      diagnostic: { file, ...marked, category, code: errorCode, source: SOURCE, messageText: message },
      fix,
    };
  });
}

/** The fixes of our own findings in a range. It has no answer where there are none of those. */
export function fixesAt(
  request: Request,
  from: number,
  to: number,
  codes: readonly number[],
): ts.CodeFixAction[] | undefined {
  const { fileName } = request.file;
  const ours = findingsIn(request, request.service.getSemanticDiagnostics(fileName)).filter(
    ({ diagnostic: { source, code, start = 0, length = 0 } }) =>
      source === SOURCE && codes.includes(code) && start <= to && from <= start + length,
  );
  if (ours.length === 0) return undefined;
  return ours.flatMap(({ fix }) =>
    fix ? { fixName: SOURCE, description: fix.title, changes: [{ fileName, textChanges: fix.changes }] } : [],
  );
}
