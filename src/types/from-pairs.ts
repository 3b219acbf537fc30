import type { Dtype, Dtypes } from "../core/dtype.js";

/**
 * A schema from a union of `[name, dtype]` pairs; dynamic if any name is not known.
 *
 * Every schema is rebuilt this way. One that is mapped from the schema before it keeps a reference
 * to it, and the compiler gives up on that chain within 60 steps.
 */
export type FromPairs<Pairs> = [Pairs] extends [[infer Name, unknown]]
  ? string extends Name
    ? [Pairs] extends [never]
      ? Record<never, never>
      : Dtypes
    : { [P in Pairs as P[0 & keyof P] & string]: Extract<P[1 & keyof P], Dtype> }
  : Dtypes;

/** The pairs of the named columns of `S`. */
export type PairsOf<S, Name extends keyof S = keyof S> = Name extends unknown ? [Name, S[Name]] : never;

/**
 * Works `S` out in full first. When the compiler derives a constraint from a chain of conditions it
 * keeps both branches of each, and every generic helper's schema would then look dynamic.
 */
export type Settled<S> = S extends unknown ? S : never;
