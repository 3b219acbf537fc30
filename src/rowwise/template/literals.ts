import { type BinaryOperator, type Builtin, type Code, isScalarLiteral, type Literal } from "./code.js";

/** Code, or a number that stands for itself. */
export type Operand = Code | number | bigint;

export const literal = (value: unknown): Literal => ({ kind: "literal", value });

export const codeOf = (operand: Operand): Code => (typeof operand === "object" ? operand : literal(operand));

/** Each takes bigints as well, and `+` texts. Null is for those that would throw on some, or are decided elsewhere. */
const OPERATORS: Readonly<Record<BinaryOperator, ((a: number, b: number) => number) | null>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  "^": (a, b) => a ^ b,
  ">>": (a, b) => a >> b,
  "/": null,
  "%": null,
  ">>>": null,
  "??": null,
};

/** The result, if the operands are all literals. */
export function foldBinary(operator: BinaryOperator, operands: readonly Code[]): Literal | undefined {
  const compute = OPERATORS[operator];
  if (compute === null || !operands.every(isScalarLiteral)) return undefined;
  return literal(operands.map(({ value }) => value as number).reduce(compute));
}

/** Those that templates apply to constants, and that give the same on every host. */
const EXACT_BUILTINS: { readonly [Name in Builtin]?: (operand: never) => unknown } = {
  BigInt,
  Number,
  "Math.clz32": Math.clz32,
};

export function foldBuiltin(name: Builtin, [operand]: readonly Code[]): Literal | undefined {
  const compute = EXACT_BUILTINS[name];
  return compute !== undefined && isScalarLiteral(operand)
    ? literal(compute(operand.value as never))
    : undefined;
}
