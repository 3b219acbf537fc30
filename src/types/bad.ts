declare const mistake: unique symbol;

/**
 * Stands in for the type of an argument that is a mistake. Nothing can be assigned to it, so the
 * compiler reports the argument and prints `Sentence` on the first line of its error.
 * `symbol` and the index signature keep it from talking of missing or excess properties instead.
 */
export type Bad<Sentence extends string> = symbol & {
  readonly [mistake]: Sentence;
  readonly [key: string]: unknown;
};
