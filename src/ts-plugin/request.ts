import type ts from "typescript";
import type { Code } from "../analysis/code.js";

/** What the editor asks about. */
export interface Request {
  readonly code: Code;
  readonly file: ts.SourceFile;
  /** TypeScript's own service. */
  readonly service: ts.LanguageService;
}
