/** The rows of one side of a join that may have a match, each with a code for its key. */
export interface CodedRows {
  /** In order. Null stands for every row. */
  readonly rows: Int32Array | null;
  readonly codes: Int32Array;
}

/** Two rows match exactly where both are listed and their codes are equal. Every code is below `span`. */
export interface CodedKeys {
  readonly left: CodedRows;
  readonly right: CodedRows;
  readonly span: number;
}

export const everyRow = (codes: Int32Array): CodedRows => ({ rows: null, codes });
