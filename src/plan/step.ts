import type { Table } from "../columns/table.js";
import type { Fields } from "../core/dtype.js";

/** A whole query as plain data: where its rows come from, and the checked steps that follow. */
export interface Plan {
  readonly source: Source;
  readonly steps: readonly Step[];
}

/** Data that is at hand, the frame that a query will be given, or data outside memory. */
export type Source =
  | { readonly kind: "table"; readonly table: Table }
  | { readonly kind: "input"; readonly fields: Fields }
  | ExternalSource;

export interface ExternalSource {
  readonly kind: "external";
  readonly origin: Origin;
  /** The columns that the plan reads. */
  readonly fields: Fields;
}

/** Files, or a table of a database. Whatever makes one adds what it needs to find the data. */
export interface Origin {
  /** What `explain` and errors call it, such as `the table "orders"`. */
  readonly label: string;
  /** Every declared column, read or not. */
  readonly fields: Fields;
  /** Its rows come as they are stored, or sorted by these columns, or in no order at all. */
  readonly order: "stored" | readonly string[] | null;
}

/**
 * Each step's data, by its kind. A step's own file in `steps/` adds its entry, and the compiler then asks for a
 * line in each table: `steps/table.ts` for its meaning, and each back end's for running it.
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface Steps {}

export type StepKind = keyof Steps;

/** One checked verb. `drop`, `rename` and `unnest` are selects; `head` and `tail` are slices. */
export type Step = Steps[StepKind];

export interface StepBase {
  /** The schema of the step's result. The optimiser may leave out columns that nothing reads. */
  readonly fields: Fields;
}

export function fieldsOfPlan({ source, steps }: Plan): Fields {
  return steps.at(-1)?.fields ?? fieldsOfSource(source);
}

export function fieldsOfSource(source: Source): Fields {
  switch (source.kind) {
    case "table":
      return source.table.fields;
    case "input":
    case "external":
      return source.fields;
  }
}

/** The schema that step number `index` is given. */
export function fieldsBefore({ source, steps }: Plan, index: number): Fields {
  return index === 0 ? fieldsOfSource(source) : steps[index - 1].fields;
}

export function withStep({ source, steps }: Plan, step: Step): Plan {
  return { source, steps: [...steps, step] };
}
