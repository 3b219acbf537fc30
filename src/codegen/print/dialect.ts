import type { CodeType } from "../../rowwise/template/code.js";
import { dataText } from "./data-text.js";

/** What differs between JavaScript that is run at once and the strict TypeScript of a generated module. */
export interface Dialect {
  readonly data: (value: unknown) => string;
  /** What comes before a helper's name. */
  readonly helperPrefix: string;
  /** Null where no types are written. */
  readonly types: Readonly<Record<CodeType, string>> | null;
}

export const JAVASCRIPT: Dialect = { data: (value) => dataText(value), helperPrefix: "", types: null };
