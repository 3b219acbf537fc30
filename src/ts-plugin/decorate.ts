import type ts from "typescript";
import { Code, type Compiler } from "../analysis/code.js";
import { explainRefusal } from "../analysis/refusals.js";

export interface PluginOptions {
  /** Shows what each step adds to a frame, wherever the editor asks for inlay hints. */
  readonly inlayHints?: boolean | undefined;
  /** Told of each failure in the plugin, after which TypeScript's own answer stands. */
  readonly log?: ((message: string) => void) | undefined;
}

/** A language service that knows typeframe's columns and formulas. `ts` is the compiler that made `service`. */
export function decorate(
  ts: Compiler,
  service: ts.LanguageService,
  options: PluginOptions = {},
): ts.LanguageService {
  function getSemanticDiagnostics(fileName: string): ts.Diagnostic[] {
    return service.getSemanticDiagnostics(fileName).map((diagnostic) => {
      const { start = 0, length = 0, messageText } = diagnostic;
      try {
        const text = ts.flattenDiagnosticMessageText(messageText, "\n");
        const refusal = explainRefusal(Code.of(ts, service.getProgram()!), fileName, { start, length }, text);
        return refusal ? { ...diagnostic, ...refusal.span, messageText: refusal.message } : diagnostic;
      } catch (error) {
        options.log?.(String(error));
        return diagnostic;
      }
    });
  }
  return { ...service, getSemanticDiagnostics };
}
