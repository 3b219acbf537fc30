import type {
  BinaryOperator,
  Builtin,
  MathFunction,
  Relation,
  UnaryOperator,
} from "../../rowwise/template/code.js";
import { f64x2, i32x4, i64x2, type Instruction, v128 } from "../wasm/instructions.js";
import { isBigint, isInt32, type Lanes, type LaneWriter, type Vectors } from "./lanes.js";
import { NotVectorisable } from "./refusal.js";

// JavaScript's operators, on four rows at once and to the bit. Operations know nothing of this: each keeps its one
// template, and is vectorised if all that the template writes is here. Null marks what SIMD has no instruction for.

export type Operator = (w: LaneWriter, ...operands: Lanes[]) => Lanes;

const flag = (vectors: Vectors): Lanes => ({ kind: "flag", vectors });
const int32 = (vectors: Vectors): Lanes => ({ kind: "int32", vectors });

/** @param onInt32s gives the same result modulo 2^32 */
const onFloats =
  (instruction: Instruction, onInt32s?: Instruction): Operator =>
  (w, ...operands) => {
    const vectors = w.map(instruction, ...operands.map((x) => w.floats(x)));
    if (onInt32s === undefined || !operands.every(isInt32)) return { kind: "float", vectors };
    return { kind: "float", vectors, wrapped: w.map(onInt32s, ...operands.map((x) => w.int32s(x))) };
  };

const divide: Operator = (w, a, b) => ({
  kind: "float",
  vectors: w.map(f64x2.div, w.floats(a), w.floats(b)),
  isQuotient: isInt32(a) && isInt32(b),
});

const rounding =
  (instruction: Instruction): Operator =>
  (w, a) => ({
    kind: "float",
    vectors: w.map(instruction, w.floats(a)),
    isQuotient: a.kind === "float" && a.isQuotient === true,
  });

const onInt32s =
  (instruction: Instruction): Operator =>
  (w, ...operands) =>
    int32(w.map(instruction, ...operands.map((x) => w.int32s(x))));

const orOnBigints =
  (onNumbers: Operator, instruction: Instruction): Operator =>
  (w, ...operands) =>
    operands.some(isBigint)
      ? { kind: "low bits", vectors: w.map(instruction, ...operands.map((x) => w.lowBits(x))) }
      : onNumbers(w, ...operands);

/** Flags stay masks, and as wide as they both are, so that a choice between floats need not resize them. */
const bitwise = (instruction: Instruction): Operator =>
  orOnBigints((w, a, b) => {
    if (a.kind !== "flag" || b.kind !== "flag") return onInt32s(instruction)(w, a, b);
    const count = Math.min(a.vectors.length, b.vectors.length);
    return flag(w.map(instruction, w.resize(a.vectors, count), w.resize(b.vectors, count)));
  }, instruction);

const comparison =
  (relation: "eq" | "ne" | "lt" | "gt" | "le" | "ge"): Operator =>
  (w, a, b) => {
    if (isBigint(a)) return flag(w.map(i64x2[relation], w.bigints(a), w.bigints(b)));
    if (isInt32(a) && isInt32(b)) return flag(w.map(i32x4[relation], w.int32s(a), w.int32s(b)));
    return flag(w.map(f64x2[relation], w.floats(a), w.floats(b)));
  };

export const choose: Operator = (w, test, a, b) => {
  const mask = w.mask(test);
  if (a.kind === "flag" && b.kind === "flag") {
    return flag(w.select(mask, w.resize(a.vectors, 1), w.resize(b.vectors, 1)));
  }
  if (isInt32(a) && isInt32(b)) return int32(w.select(mask, w.int32s(a), w.int32s(b)));
  if (!isBigint(a)) return { kind: "float", vectors: w.select(mask, w.floats(a), w.floats(b)) };
  return {
    kind: a.kind === b.kind ? a.kind : "low bits",
    vectors: w.select(mask, w.lowBits(a), w.lowBits(b)),
  };
};

export const BINARY = {
  "+": orOnBigints(onFloats(f64x2.add, i32x4.add), i64x2.add),
  "-": orOnBigints(onFloats(f64x2.sub, i32x4.sub), i64x2.sub),
  "*": orOnBigints(onFloats(f64x2.mul), i64x2.mul),
  "/": divide,
  "&": bitwise(v128.and),
  "|": bitwise(v128.or),
  "^": bitwise(v128.xor),
  "%": null,
  ">>": null,
  ">>>": null,
  "??": null,
} satisfies Record<BinaryOperator, Operator | null>;

export const UNARY: Readonly<Record<UnaryOperator, Operator | null>> = {
  "+": (_, a) => a,
  "-": onFloats(f64x2.neg, i32x4.neg),
  "~": onInt32s(v128.not),
  typeof: null,
};

export const COMPARISONS: Readonly<Record<Relation, Operator>> = {
  "===": comparison("eq"),
  "!==": comparison("ne"),
  "<": comparison("lt"),
  ">": comparison("gt"),
  "<=": comparison("le"),
  ">=": comparison("ge"),
};

const ofTwo =
  (operator: Operator): Operator =>
  (w, ...operands) => {
    if (operands.length !== 2) throw new NotVectorisable("other than two operands");
    return operator(w, ...operands);
  };

/** These are all of `Math` that WebAssembly has instructions for. */
const MATH = {
  "Math.imul": onInt32s(i32x4.mul),
  "Math.abs": onFloats(f64x2.abs, i32x4.abs),
  "Math.sqrt": onFloats(f64x2.sqrt),
  "Math.floor": rounding(f64x2.floor),
  "Math.ceil": rounding(f64x2.ceil),
  "Math.trunc": rounding(f64x2.trunc),
  "Math.min": ofTwo(onFloats(f64x2.min)),
  "Math.max": ofTwo(onFloats(f64x2.max)),
};

const OTHER_BUILTINS: Readonly<Record<Exclude<Builtin, `Math.${MathFunction}`>, Operator | null>> = {
  BigInt(w, a) {
    if (!isInt32(a)) throw new NotVectorisable("a float as a bigint");
    return { kind: "bigint", vectors: w.resize(w.int32s(a), 2) };
  },
  // The printer lets only a width of 64 through.
  "BigInt.asIntN": (w, _, a) => ({ kind: "bigint", vectors: w.lowBits(a) }),
  Number: null,
  "Number.isFinite": null,
  "Number.isNaN": null,
  "Number.isSafeInteger": null,
  "Object.hasOwn": null,
  String: null,
};

export const BUILTINS: { readonly [Name in Builtin]?: Operator | null } = { ...MATH, ...OTHER_BUILTINS };
