// Format 2 of a plan: plain data, which docs/internals/module-format.md describes. It may grow, but nothing in it may change.
// Whatever a plan shares is one object here too. Each step's own members are in `steps.ts`.

export interface StoredPlan {
  readonly source: StoredSource;
  readonly steps: readonly StoredStep[];
}

export type StoredSource =
  | { readonly kind: "input"; readonly fields: StoredFields }
  | { readonly kind: "table"; readonly table: StoredTable };

export interface StoredTable {
  readonly fields: StoredFields;
  readonly height: number;
  /** The scalars of each field. */
  readonly columns: readonly (readonly unknown[])[];
}

export interface StoredStep {
  readonly kind: string;
  /** Of its result. */
  readonly fields: StoredFields;
}

export type StoredFields = readonly (readonly [name: string, dtype: StoredDtype])[];

/** A name, as a schema has it, or an object. */
export type StoredDtype = string | (StoredComposite & { readonly nullable: boolean });

export type StoredComposite =
  | { readonly kind: "enum"; readonly values: readonly string[] }
  | { readonly kind: "struct"; readonly fields: StoredFields }
  | { readonly kind: "list"; readonly item: StoredDtype };

export type StoredExpr =
  | { readonly column: string; readonly dtype: StoredDtype }
  | { readonly literal: unknown; readonly dtype: StoredDtype }
  | StoredCall;

export interface StoredCall {
  readonly op: string;
  readonly args: readonly StoredExpr[];
  readonly dtype: StoredDtype;
  readonly nulls: "never" | "ifEmpty" | "maybe";
  readonly length: "constant" | "scalar" | "rows" | "own";
  /** Left out where there are none. The `body` of a list operation is an expression over the column "". */
  readonly options?: Readonly<Record<string, unknown>>;
}

export interface StoredOutput {
  readonly name: string;
  readonly expr: StoredExpr;
}
