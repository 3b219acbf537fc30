import type { KindsIn } from "../core/dtypes/families.js";
import type { Apart, Common } from "../ops/signature.js";
import type { OpName, RuleOf } from "../ops/table.js";
import type { Length, Nulls } from "../plan/checked.js";

// The compiler's view of the table of operations, which is the very table that runs. Each of these is
// worked out once for an operation, and then remembered.

type RowsOf<Op extends OpName> = RuleOf<Op>["signatures"][number];

export type ResultsOf<Op extends OpName> = RowsOf<Op>["gives"];
/** How its operands are laid out, where that is anything but plain values. */
export type LayoutOf<Op extends OpName> =
  RuleOf<Op> extends { layout: infer Layout }
    ? Layout
    : RuleOf<Op> extends { takesScalars: true }
      ? "scalars"
      : undefined;
export type NameOf<Op extends OpName, First> = RuleOf<Op> extends { namedAfterItself: true } ? Op : First;
export type VerbOf<Op extends OpName> = RuleOf<Op> extends { verb: infer Verb } ? Verb : `use ${Op} on`;

/** How an operation's rows are tried: as common ones alone, pairs before those, or its one row of values apart. */
export type FormOf<Op extends OpName> = [RowsOf<Op>] extends [Common]
  ? "common"
  : [RowsOf<Op>] extends [Apart]
    ? "apart"
    : "pair";

/** The twin of `resultForCommon`, for every kind that the operation takes. */
export type ResultForCommon<Op extends OpName> =
  RowsOf<Op> extends infer Rows ? ByKind<Extract<Rows, Common>> : never;
type ByKind<Rows extends Common> = { [Row in Rows as KindsIn<Row["common"][number]>]: Row["gives"] };

/** The operations that are called as functions. The others are methods. */
export type FunctionOp = { [Op in OpName]: RuleOf<Op> extends { isFunction: true } ? Op : never }[OpName];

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
  partition: "rows";
  reshape: "own";
}[RuleOf<Op>["reach"]];
