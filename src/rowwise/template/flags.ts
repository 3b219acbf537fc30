import { type Code, isScalarLiteral, type Relation } from "./code.js";
import { codeOf, literal, type Operand } from "./literals.js";

// The part of `js` that gives flags. A flag is neither a number nor a boolean until it is converted.

export const TRUE: Code = { kind: "truth", value: true };
export const FALSE: Code = { kind: "truth", value: false };

export const truth = (value: boolean): Code => (value ? TRUE : FALSE);

interface RelationFacts {
  readonly holds: (a: number, b: number) => boolean;
  readonly mirror: Relation;
  readonly opposite: Relation;
}

const RELATIONS: Readonly<Record<Relation, RelationFacts>> = {
  "<": { holds: (a, b) => a < b, mirror: ">", opposite: ">=" },
  "<=": { holds: (a, b) => a <= b, mirror: ">=", opposite: ">" },
  ">": { holds: (a, b) => a > b, mirror: "<", opposite: "<=" },
  ">=": { holds: (a, b) => a >= b, mirror: "<=", opposite: "<" },
  "===": { holds: (a, b) => a === b, mirror: "===", opposite: "!==" },
  "!==": { holds: (a, b) => a !== b, mirror: "!==", opposite: "===" },
};

/** @param isOrdered whether neither side can be NaN */
export function compare(a: Operand, operator: Relation, b: Operand, isOrdered = false): Code {
  const [left, right] = [codeOf(a), codeOf(b)];
  const { holds, mirror } = RELATIONS[operator];
  if (right.kind === "literal" && Number.isNaN(right.value)) return truth(operator === "!==");
  if (!isScalarLiteral(left)) return { kind: "comparison", operator, left, right, isOrdered };
  if (isScalarLiteral(right)) return truth(holds(left.value as number, right.value as number));
  return compare(right, mirror, left, isOrdered);
}

export const lt = (a: Operand, b: Operand): Code => compare(a, "<", b);
export const le = (a: Operand, b: Operand): Code => compare(a, "<=", b);
export const gt = (a: Operand, b: Operand): Code => compare(a, ">", b);
export const ge = (a: Operand, b: Operand): Code => compare(a, ">=", b);
export const eq = (a: Operand, b: Operand): Code => compare(a, "===", b, true);
export const ne = (a: Operand, b: Operand): Code => compare(a, "!==", b, true);

/** @param x is read twice */
export const isNaN = (x: Code): Code => ne(x, x);

export function not(flag: Code): Code {
  if (flag.kind === "truth") return truth(!flag.value);
  if (flag.kind === "not") return flag.operand;
  if (flag.kind === "comparison" && flag.isOrdered)
    return { ...flag, operator: RELATIONS[flag.operator].opposite };
  return { kind: "not", operand: flag };
}

/** A loop computes every operand, to need no branch. To keep something from being computed, use `pick`. */
export const and = (...flags: Code[]): Code => connect("and", flags, FALSE);
export const or = (...flags: Code[]): Code => connect("or", flags, TRUE);

function connect(operator: "and" | "or", flags: readonly Code[], deciding: Code): Code {
  if (flags.includes(deciding)) return deciding;
  const operands = [...new Set(flags)].filter((flag) => flag.kind !== "truth");
  return operands.length > 1 ? { kind: "logic", operator, operands } : (operands[0] ?? not(deciding));
}

export function xor(a: Code, b: Code): Code {
  if (a.kind === "truth") return a.value ? not(b) : b;
  return b.kind === "truth" ? xor(b, a) : { kind: "logic", operator: "xor", operands: [a, b] };
}

/** The flag for a JavaScript boolean, such as a helper gives. */
export function fromBoolean(operand: Code): Code {
  return operand.kind === "literal" ? truth(operand.value === true) : { kind: "fromBoolean", operand };
}

export function toBoolean(flag: Code): Code {
  return flag.kind === "truth" ? literal(flag.value) : { kind: "fromFlag", operand: flag, to: "boolean" };
}

/** 1 or 0. */
export function toNumber(flag: Code): Code {
  return flag.kind === "truth" ? literal(+flag.value) : { kind: "fromFlag", operand: flag, to: "number" };
}
