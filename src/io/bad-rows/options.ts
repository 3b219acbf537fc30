import type { DataProblem } from "../../core/errors.js";

/** A row that a reader has left out. */
export interface BadRow {
  /** The line on which it starts, counted from 1. */
  readonly line: number;
  /** The row as it stands in the file, without the line break that ends it. */
  readonly text: string;
  /** What is wrong with it. There is at least one. */
  readonly problems: readonly DataProblem[];
}

/** The option of the readers of text. */
export interface BadRowOptions {
  /**
   * Receives each row that is ragged, unparsable, mistyped or against a rule, once and in the file's order, and the
   * read goes on without it. A promise that it gives is awaited, and an error that it throws ends the read.
   * What is not one row's fault, such as a missing column, stays a `DataError`.
   */
  onBadRow?: ((row: BadRow) => unknown) | undefined;
}
