// The language service's answers, as plain data for the editor.
import ts from "typescript";
import { PROGRAM, serviceFor } from "./project.js";

export interface Span {
  readonly from: number;
  readonly to: number;
}

export interface Fix {
  readonly title: string;
  readonly changes: readonly (Span & { readonly insert: string })[];
}

export interface Problem extends Span {
  readonly severity: "error" | "warning";
  readonly message: string;
  readonly fixes: readonly Fix[];
}

export interface Suggestion {
  readonly name: string;
  readonly insert: string;
  readonly detail: string | undefined;
  readonly sortText: string;
  /** What it replaces, where that is not simply the word before the cursor. */
  readonly span: Span | undefined;
}

export interface Description {
  readonly signature: string;
  readonly documentation: string;
  readonly examples: readonly string[];
}

const FORMAT = ts.getDefaultFormatCodeSettings("\n");
const PREFERENCES: ts.UserPreferences = { quotePreference: "double", includeCompletionsWithInsertText: true };
const MOST_FIXES = 3;

export function check(text: string): Problem[] {
  const service = serviceFor(text);
  const syntax = service.getSyntacticDiagnostics(PROGRAM);
  // Half a statement gives type errors that are only noise.
  const diagnostics: readonly ts.Diagnostic[] =
    syntax.length > 0 ? syntax : service.getSemanticDiagnostics(PROGRAM);
  return diagnostics
    .map(({ start = 0, length = 0, code, category, messageText }): Problem => {
      const actions = service.getCodeFixesAtPosition(
        PROGRAM,
        start,
        start + length,
        [code],
        FORMAT,
        PREFERENCES,
      );
      return {
        ...spanOf({ start, length }),
        severity: category === ts.DiagnosticCategory.Error ? "error" : "warning",
        message: ts.flattenDiagnosticMessageText(messageText, "\n"),
        fixes: actions.filter(changesProgramAlone).slice(0, MOST_FIXES).map(fixOf),
      };
    })
    .sort((a, b) => a.from - b.from);
}

/** TypeScript also offers to declare a missing method in the library, or to install a package. */
function changesProgramAlone({ changes }: ts.CodeFixAction): boolean {
  return changes.length === 1 && changes[0].fileName === PROGRAM;
}

function fixOf({ description, changes: [{ textChanges }] }: ts.CodeFixAction): Fix {
  return {
    title: description,
    changes: textChanges.map(({ span, newText }) => ({ ...spanOf(span), insert: newText })),
  };
}

export function complete(text: string, position: number): Suggestion[] {
  const entries = serviceFor(text).getCompletionsAtPosition(PROGRAM, position, PREFERENCES)?.entries ?? [];
  return entries.map(({ name, insertText, labelDetails, sortText, replacementSpan }) => ({
    name,
    insert: insertText ?? name,
    detail: labelDetails?.description ?? labelDetails?.detail,
    sortText,
    span: replacementSpan && spanOf(replacementSpan),
  }));
}

export function describeSuggestion(text: string, position: number, name: string): Description | undefined {
  const service = serviceFor(text);
  const details = service.getCompletionEntryDetails(
    PROGRAM,
    position,
    name,
    FORMAT,
    undefined,
    PREFERENCES,
    undefined,
  );
  return details && descriptionOf(details);
}

export function describe(text: string, position: number): (Description & Span) | undefined {
  const info = serviceFor(text).getQuickInfoAtPosition(PROGRAM, position);
  return info && { ...descriptionOf(info), ...spanOf(info.textSpan) };
}

function descriptionOf({
  displayParts,
  documentation,
  tags = [],
}: ts.QuickInfo | ts.CompletionEntryDetails): Description {
  return {
    signature: ts.displayPartsToString(displayParts),
    documentation: ts.displayPartsToString(documentation),
    examples: tags.filter(({ name }) => name === "example").map(({ text }) => ts.displayPartsToString(text)),
  };
}

function spanOf({ start, length }: ts.TextSpan): Span {
  return { from: start, to: start + length };
}
