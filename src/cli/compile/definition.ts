/** One export of a generated module, without its name. */
export interface Definition {
  /** What it computes, as lines for a comment. */
  readonly about: readonly string[];
  readonly type: string;
  /** The types that `type` needs from typeframe. */
  readonly imports: ReadonlySet<string>;
  readonly value: string;
}
