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

/** `Bad` for an argument that is still being typed: the editor completes from `Offered`, and an error prints this name. */
export type Unfinished<Sentence extends string, Offered> = Bad<Sentence> | Offered;

/** An object whose members the editor offers, but which no value fits. */
export type OutOfReach<Members> = Members & { readonly [mistake]: never };
