/**
 * Builds generated code: `js.add(js.mul(a, b), 1)`. Each function means what JavaScript's operator does, and works
 * out at once what literals decide.
 */
import {
  type BinaryOperator,
  type Builtin,
  type Code,
  type CodeType,
  isScalarLiteral,
  type Literal,
  type MathFunction,
  type UnaryOperator,
  type Variable,
} from "./code.js";
import { codeOf, foldBinary, foldBuiltin, literal, type Operand } from "./literals.js";

export * from "./flags.js";
export { literal } from "./literals.js";

export const NULL: Literal = { kind: "literal", value: null };
export const UNDEFINED: Literal = { kind: "literal", value: undefined };

export const variable = (hint: string): Variable => ({ kind: "variable", hint });

export function binary(operator: BinaryOperator, parts: readonly Operand[]): Code {
  const operands = parts.map(codeOf);
  if (operands.length === 1) return operands[0];
  return foldBinary(operator, operands) ?? { kind: "binary", operator, operands };
}

export const add = (...terms: Operand[]): Code => binary("+", terms);
export const sub = (a: Operand, b: Operand): Code => binary("-", [a, b]);
export const mul = (a: Operand, b: Operand): Code => binary("*", [a, b]);
export const div = (a: Operand, b: Operand): Code => binary("/", [a, b]);
export const rem = (a: Operand, b: Operand): Code => binary("%", [a, b]);
export const bitAnd = (a: Operand, b: Operand): Code => binary("&", [a, b]);
export const bitOr = (a: Operand, b: Operand): Code => binary("|", [a, b]);
export const bitXor = (a: Operand, b: Operand): Code => binary("^", [a, b]);
export const shiftRight = (a: Operand, bits: Operand): Code => binary(">>", [a, bits]);

/** `x | 0` */
export const int32 = (x: Operand): Code => bitOr(x, 0);
/** `x >>> 0` */
export const uint32 = (x: Operand): Code => binary(">>>", [x, 0]);
/** `BigInt.asIntN(64, x)`, which also lets the optimiser keep the value in a register instead of on the heap. */
export const int64 = (x: Operand): Code => builtin("BigInt.asIntN", 64, x);

/** `a ?? b` */
export function firstPresent(...choices: Code[]): Code {
  const isMissing = (code: Code): boolean => code.kind === "literal" && (code.value ?? null) === null;
  const possible = choices.filter((code, i) => i === choices.length - 1 || !isMissing(code));
  const certain = possible.findIndex((code) => code.kind === "literal");
  return binary("??", certain === -1 ? possible : possible.slice(0, certain + 1));
}

const unary =
  (operator: UnaryOperator) =>
  (operand: Code): Code => ({ kind: "unary", operator, operand });

export const neg = unary("-");
export const bitNot = unary("~");
export const typeOf = unary("typeof");
/** `+x`. With its type made plain, V8 keeps a number unboxed. */
export const float = unary("+");

/** `test ? ifTrue : ifFalse`. Only the branch that is taken is computed. */
export function pick(test: Code, whenTrue: Operand, whenFalse: Operand): Code {
  const [ifTrue, ifFalse] = [codeOf(whenTrue), codeOf(whenFalse)];
  if (test.kind === "truth") return test.value ? ifTrue : ifFalse;
  return ifTrue === ifFalse ? ifTrue : { kind: "pick", test, ifTrue, ifFalse };
}

export function builtin(name: Builtin, ...args: Operand[]): Code {
  const operands = args.map(codeOf);
  return foldBuiltin(name, operands) ?? { kind: "builtin", name, operands };
}

export const math = (name: MathFunction, ...args: Operand[]): Code => builtin(`Math.${name}`, ...args);

export const call = (callee: Code, ...args: Operand[]): Code => ({
  kind: "call",
  callee,
  operands: args.map(codeOf),
});

/** @param name one of our own, never a user's */
export const member = (object: Code, name: string): Code => ({ kind: "member", object, name });

export const method = (object: Code, name: string, ...args: Operand[]): Code =>
  call(member(object, name), ...args);

/** `object[key]`, which may be undefined. */
export function lookUp(object: Code, key: Operand | string): Code {
  return elementOf(object, typeof key === "string" ? literal(key) : codeOf(key), false);
}

/** `array[index]`, which is known to be there. */
export const element = (array: Code, index: Operand): Code => elementOf(array, codeOf(index), true);

function elementOf(object: Code, index: Code, isPresent: boolean): Code {
  if (object.kind !== "literal" || index.kind !== "literal")
    return { kind: "element", object, index, isPresent };
  return literal((object.value as Record<string, unknown>)[index.value as string]);
}

export const list = (operands: readonly Code[]): Code => ({ kind: "list", operands });

export function typed(operand: Code, type: CodeType): Code {
  return isScalarLiteral(operand) ? operand : { kind: "typed", operand, type };
}
