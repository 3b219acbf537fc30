/** One export of a generated module, without its name. */
export interface Definition {
  /** What it computes, as lines for a comment. */
  readonly about: readonly string[];
  readonly type: string;
  readonly value: string;
}
