import type { operations, OpName } from "../ops/table.js";
import type { Length, Nulls } from "../plan/checked.js";

/** The compiler's view of the table of operations, which is the very table that runs. */
export type RuleOf<Op extends OpName> = (typeof operations)[Op]["rule"];
export type ReachOf<Op extends OpName> = (typeof operations)[Op]["reach"];
export type ReturnsOf<Op extends OpName> = RuleOf<Op>["returns"];
export type VerbOf<Op extends OpName> = RuleOf<Op> extends { verb: infer Verb } ? Verb : `use ${Op} on`;

// Look-up tables rather than conditions: indexing distributes over unions and costs almost nothing.

interface MostNullTable {
  never: { never: "never"; ifEmpty: "ifEmpty"; maybe: "maybe" };
  ifEmpty: { never: "ifEmpty"; ifEmpty: "ifEmpty"; maybe: "maybe" };
  maybe: Record<Nulls, "maybe">;
}

interface LeastNullTable {
  never: Record<Nulls, "never">;
  ifEmpty: { never: "never"; ifEmpty: "ifEmpty"; maybe: "ifEmpty" };
  maybe: MostNullTable["never"];
}

interface LongestTable {
  constant: { constant: "constant"; scalar: "scalar"; rows: "rows"; own: "own" };
  scalar: { constant: "scalar"; scalar: "scalar"; rows: "rows"; own: "own" };
  rows: { constant: "rows"; scalar: "rows"; rows: "rows"; own: "own" };
  own: Record<Length, "own">;
}

export type MostNull<A extends Nulls, B extends Nulls> = MostNullTable[A][B];
export type LeastNull<A extends Nulls, B extends Nulls> = LeastNullTable[A][B];
export type Longest<A extends Length, B extends Length> = LongestTable[A][B];

/** The twin of `lengthOf`. */
export type LengthOf<Op extends OpName, Operands extends Length> = {
  row: Operands;
  aggregate: "scalar";
  window: Longest<"scalar", Operands>;
  reshape: "own";
}[ReachOf<Op>];
