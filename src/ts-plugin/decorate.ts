import type ts from "typescript";
import { Code, type Compiler } from "../analysis/code.js";
import { completionsAt, detailsOf } from "./completions.js";
import { explained, findingsIn, fixesAt } from "./diagnostics.js";
import { hoverAt } from "./hover.js";
import { definitionsAt, referencesAt } from "./navigation.js";
import { offersQuoting, QUOTING, quotingAt } from "./quoting.js";
import { renameInfoAt, renameLocationsAt } from "./rename.js";
import type { Request } from "./request.js";
import { hintsIn } from "./steps.js";

export interface PluginOptions {
  /** Shows what each step adds to a frame, wherever the editor asks for inlay hints. */
  readonly inlayHints?: boolean | undefined;
  /** Told of each failure in the plugin, after which TypeScript's own answer stands. */
  readonly log?: ((message: string) => void) | undefined;
  /** Whether the editor has given up the request that is being answered. */
  readonly isCancelled?: (() => boolean) | undefined;
}

/** tsserver checks the visible part of a long file first, by a method that TypeScript does not declare. */
interface ChecksRegions {
  getRegionSemanticDiagnostics(
    fileName: string,
    ranges: ts.TextRange[],
  ): { diagnostics: ts.Diagnostic[] } | undefined;
}

/** A language service that knows typeframe's columns and formulas. `ts` is the compiler that made `service`. */
export function decorate(
  ts: Compiler,
  service: ts.LanguageService,
  options: PluginOptions = {},
): ts.LanguageService {
  /** Our answer, if we have one and nothing goes wrong. */
  function ours<Answer>(
    fileName: string,
    answer: (request: Request) => Answer | undefined,
  ): Answer | undefined {
    try {
      const program = service.getProgram();
      const file = program?.getSourceFile(fileName);
      if (program === undefined || file === undefined) return undefined;
      const code = Code.of(ts, program, options.isCancelled);
      return code.hasTypeframe ? answer({ code, file, service }) : undefined;
    } catch (error) {
      if (error instanceof ts.OperationCanceledException) throw error;
      options.log?.(
        `typeframe failed on ${fileName}: ${(error instanceof Error && error.stack) || String(error)}`,
      );
      return undefined;
    }
  }

  const overrides: Partial<ts.LanguageService & ChecksRegions> = {
    getCompletionsAtPosition: (fileName, position, ...rest) =>
      ours(fileName, (request) => completionsAt(request, position)) ??
      service.getCompletionsAtPosition(fileName, position, ...rest),

    getCompletionEntryDetails(fileName, position, name, ...rest) {
      const entry = ours(fileName, (request) => completionsAt(request, position))?.entries.find(
        (each) => each.name === name,
      );
      return entry ? detailsOf(entry) : service.getCompletionEntryDetails(fileName, position, name, ...rest);
    },

    getSemanticDiagnostics(fileName) {
      const own = service.getSemanticDiagnostics(fileName);
      return ours(fileName, (request) => findingsIn(request, own).map(({ diagnostic }) => diagnostic)) ?? own;
    },

    getRegionSemanticDiagnostics(fileName, ranges) {
      const own = (service as ts.LanguageService & ChecksRegions).getRegionSemanticDiagnostics(
        fileName,
        ranges,
      );
      const diagnostics =
        own &&
        ours(fileName, (request) => explained(request, own.diagnostics).map(({ diagnostic }) => diagnostic));
      return diagnostics ? { ...own, diagnostics } : own;
    },

    getCodeFixesAtPosition: (fileName, start, end, codes, ...rest) =>
      ours(fileName, (request) => fixesAt(request, start, end, codes)) ??
      service.getCodeFixesAtPosition(fileName, start, end, codes, ...rest),

    getQuickInfoAtPosition: (fileName, position, ...rest) =>
      ours(fileName, (request) => hoverAt(request, position)) ??
      service.getQuickInfoAtPosition(fileName, position, ...rest),

    provideInlayHints: (fileName, span, preferences) => [
      ...service.provideInlayHints(fileName, span, preferences),
      ...((options.inlayHints && ours(fileName, (request) => hintsIn(request, span))) || []),
    ],

    getDefinitionAndBoundSpan: (fileName, position) =>
      ours(fileName, (request) => definitionsAt(request, position)) ??
      service.getDefinitionAndBoundSpan(fileName, position),

    getDefinitionAtPosition: (fileName, position, ...rest) =>
      ours(fileName, (request) => definitionsAt(request, position)?.definitions) ??
      service.getDefinitionAtPosition(fileName, position, ...rest),

    findReferences: (fileName, position) =>
      ours(fileName, (request) => referencesAt(request, position)) ??
      service.findReferences(fileName, position),

    getReferencesAtPosition: (fileName, position) =>
      ours(fileName, (request) => referencesAt(request, position)?.[0].references) ??
      service.getReferencesAtPosition(fileName, position),

    getRenameInfo: (fileName, position, preferences) =>
      ours(fileName, (request) => renameInfoAt(request, position)) ??
      service.getRenameInfo(fileName, position, preferences),

    findRenameLocations: (fileName, position, inStrings, inComments, preferences) =>
      ours(fileName, (request) => renameLocationsAt(request, position)) ??
      service.findRenameLocations(
        fileName,
        position,
        inStrings,
        inComments,
        preferences as ts.UserPreferences,
      ),

    getApplicableRefactors(fileName, range, preferences, reason, kind, ...rest) {
      const own = service.getApplicableRefactors(fileName, range, preferences, reason, kind, ...rest);
      const applies =
        QUOTING.kind.startsWith(kind ?? "") &&
        ours(fileName, (request) => offersQuoting(request, startOf(range), reason === "invoked"));
      return applies
        ? [...own, { name: QUOTING.name, description: QUOTING.description, actions: [QUOTING] }]
        : own;
    },

    getEditsForRefactor: (fileName, format, range, name, ...rest) =>
      name === QUOTING.name
        ? ours(fileName, (request) => quotingAt(request, startOf(range)))
        : service.getEditsForRefactor(fileName, format, range, name, ...rest),
  };
  return { ...service, ...overrides };
}

function startOf(range: number | ts.TextRange): number {
  return typeof range === "number" ? range : range.pos;
}
