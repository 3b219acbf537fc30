declare const mistake: unique symbol;

/**
 * Stands in for the type of an argument that is a mistake. Nothing can be assigned to it, so the
 * compiler reports the argument and prints `Sentence` on the first line of its error.
 */
export interface Bad<Sentence extends string> {
  readonly [mistake]: Sentence;
}
