import type { ProblemKind } from "../../io/problems.js";

/** A line of the project's code. */
export interface SourceLine {
  readonly file: string;
  /** Counted from 1. */
  readonly line: number;
  readonly text: string;
}

/** One of the first places at which a data file fails. */
export interface Example {
  /** The line of a text file, counted from 1. */
  readonly line?: number | undefined;
  /** Counted from 0. */
  readonly row?: number | undefined;
  readonly value?: string | null | undefined;
  readonly message: string;
}

interface BaseFinding {
  readonly severity: "error" | "warning";
  readonly message: string;
  readonly file: string;
  readonly line?: number | undefined;
  /** The column that was probably meant, or the new name of one that is missing. */
  readonly suggestion?: string | undefined;
}

/** An error of the compiler: one that typeframe's types raise, or any other. Or a warning of what types cannot see. */
export interface CodeFinding extends BaseFinding {
  readonly kind: "schema-error" | "type-error" | "expression-warning";
  /** Such as `TS2345` or, for a warning, `always-truthy`. */
  readonly code: string;
  /** Where the mistake starts in its line, counted from 1, and how much of that line it takes. */
  readonly character?: number | undefined;
  readonly length?: number | undefined;
  /** The line and its neighbours. */
  readonly frame: readonly Omit<SourceLine, "file">[];
}

export interface DataFinding extends BaseFinding {
  readonly kind: ProblemKind | "no-files" | "no-table" | "no-rows" | "reader-warning" | "unchecked-rule";
  /** For a table: its name, and its database's URL with no password. `file` is then the config. */
  readonly table?: string | undefined;
  readonly database?: string | undefined;
  /** As the config names it. */
  readonly schema: string;
  readonly column?: string | undefined;
  /** The name of the rule that the rows break. zod's refinements have none. */
  readonly rule?: string | undefined;
  readonly count: number;
  readonly examples: readonly Example[];
  /** Each value outside an enum, commonest first. */
  readonly values?: readonly { readonly value: string; readonly count: number }[] | undefined;
  /** The column that `uses` are about, where `column` is only a field of it. */
  readonly struct?: string | undefined;
  readonly uses: readonly SourceLine[];
}

export type Finding = CodeFinding | DataFinding;

/** What `--only` chooses. */
export type Half = "code" | "data";

/** How much was checked. */
export interface Counts {
  readonly sourceFiles: number;
  readonly dataFiles: number;
  /** Present if the config has tables. */
  readonly tables?: number;
  readonly rows: number;
}

/** The outcome of one kind of check. The report has the findings of all, and the sums of their counts. */
export interface Part {
  readonly findings: readonly Finding[];
  readonly counts: Partial<Counts>;
}

/** What `--format json` prints, as docs/reference/command.md describes it. */
export interface Report {
  readonly version: 1;
  readonly ok: boolean;
  readonly only?: Half | undefined;
  readonly summary: Counts & { readonly errors: number; readonly warnings: number };
  readonly findings: readonly Finding[];
}

export function isAboutCode(finding: Finding): finding is CodeFinding {
  return "code" in finding;
}
