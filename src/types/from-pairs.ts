import type { Dtypes } from "../core/dtype.js";

/**
 * A schema from a union of `[name, dtype]` pairs; dynamic if any name is not known.
 *
 * Every schema is rebuilt this way. One that is mapped from the schema before it keeps a reference
 * to it, and the compiler gives up on that chain within 60 steps.
 */
export type FromPairs<Pairs extends [unknown, unknown]> = string extends Pairs[0]
  ? Dtypes
  : { [P in Pairs as P[0] & string]: P[1] };

/** The pairs of the columns of `S`, but for those named. */
export type PairsWithout<S, Name, Key extends keyof S = keyof S> = Key extends Name ? never : [Key, S[Key]];

/**
 * Works `S` out in full first. When the compiler derives a constraint from a chain of conditions it
 * keeps both branches of each, and every generic helper's schema would then look dynamic.
 */
export type Settled<S> = S extends unknown ? S : never;

/** As `Settled`, for a result with so many conditions that the compiler would take minutes to prove it a schema. */
export type AsSchema<S> = [S] extends [infer Schema extends Dtypes] ? Schema : never;
