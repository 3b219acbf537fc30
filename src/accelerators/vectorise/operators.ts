import { f64x2, fourInts, i32x4, i64x2, type Instruction, twoFloats, v128 } from "../wasm/instructions.js";
import { isBigint, isInt32, type Lanes, type LaneWriter, type Vectors } from "./lanes.js";
import { NotVectorisable, type Term } from "./parse.js";

// JavaScript's operators, on four rows at once and to the bit. Operations know nothing of this: each keeps its one
// template, and is vectorised if all that the template writes is here.

type Operator = (w: LaneWriter, ...operands: Lanes[]) => Lanes;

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

const choose: Operator = (w, test, a, b) => {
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

/** By operator and number of operands. */
const OPERATORS: Readonly<Record<string, Operator | undefined>> = {
  "+ 2": orOnBigints(onFloats(f64x2.add, i32x4.add), i64x2.add),
  "- 2": orOnBigints(onFloats(f64x2.sub, i32x4.sub), i64x2.sub),
  "* 2": orOnBigints(onFloats(f64x2.mul), i64x2.mul),
  "/ 2": divide,
  "& 2": bitwise(v128.and),
  "| 2": bitwise(v128.or),
  "^ 2": bitwise(v128.xor),
  "=== 2": comparison("eq"),
  "!== 2": comparison("ne"),
  "< 2": comparison("lt"),
  "> 2": comparison("gt"),
  "<= 2": comparison("le"),
  ">= 2": comparison("ge"),
  "&& 2": (w, a, b) => choose(w, a, b, a),
  "|| 2": (w, a, b) => choose(w, a, a, b),
  "?: 3": choose,
  "unary + 1": (_, a) => a,
  "unary - 1": onFloats(f64x2.neg, i32x4.neg),
  "unary ~ 1": onInt32s(v128.not),
  "unary ! 1": (w, a) => flag(w.map(v128.not, w.mask(a))),
  "Math.imul 2": onInt32s(i32x4.mul),
  "Math.abs 1": onFloats(f64x2.abs, i32x4.abs),
  "Math.sqrt 1": onFloats(f64x2.sqrt),
  "Math.floor 1": rounding(f64x2.floor),
  "Math.ceil 1": rounding(f64x2.ceil),
  "Math.trunc 1": rounding(f64x2.trunc),
  "Math.min 2": onFloats(f64x2.min),
  "Math.max 2": onFloats(f64x2.max),
  "BigInt 1": (w, a) => {
    if (!isInt32(a)) throw new NotVectorisable("a float as a bigint");
    return { kind: "bigint", vectors: w.resize(w.int32s(a), 2) };
  },
};

export function evaluate(
  w: LaneWriter,
  { operator, operands }: Term,
  names: ReadonlyMap<string, Lanes>,
): Lanes {
  if (operands.length === 0) return names.get(operator) ?? literal(operator);
  const values = operands.map((operand) => evaluate(w, operand, names));
  if (operator === "BigInt.asIntN" && operands[0].operator === "64") {
    return { kind: "bigint", vectors: w.lowBits(values[1]) };
  }
  const apply = OPERATORS[`${operator} ${operands.length}`];
  if (apply === undefined) throw new NotVectorisable(operator);
  return apply(w, ...values);
}

function literal(text: string): Lanes {
  const twice = (vector: Vectors[number]): Vectors => [vector, vector];
  if (/^\d{1,18}n$/.test(text)) {
    return {
      kind: "bigint",
      vectors: twice(v128.const(new BigInt64Array(2).fill(BigInt(text.slice(0, -1))))),
    };
  }
  const value = Number(text);
  if (text === "" || (Number.isNaN(value) && text !== "NaN")) throw new NotVectorisable(text);
  if (value === 0 || value === 1) return flag(twice(fourInts(-value)));
  return value === (value | 0)
    ? int32([fourInts(value)])
    : { kind: "float", vectors: twice(twoFloats(value)) };
}
