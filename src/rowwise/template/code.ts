import type { Form } from "./form.js";

/**
 * An expression in generated code. Templates build it with `js.ts`, and it stays a tree until a printer takes it.
 * A user's text can only be the value of a literal, or a hint at a variable's name.
 */
export type Code =
  | Flag
  | Literal
  | Variable
  | { readonly kind: "helper"; readonly name: string }
  | { readonly kind: "unary"; readonly operator: UnaryOperator; readonly operand: Code }
  /** Two operands or more, from the left. */
  | { readonly kind: "binary"; readonly operator: BinaryOperator; readonly operands: readonly Code[] }
  | { readonly kind: "pick"; readonly test: Code; readonly ifTrue: Code; readonly ifFalse: Code }
  | { readonly kind: "builtin"; readonly name: Builtin; readonly operands: readonly Code[] }
  | { readonly kind: "call"; readonly callee: Code; readonly operands: readonly Code[] }
  | { readonly kind: "member"; readonly object: Code; readonly name: string }
  | { readonly kind: "element"; readonly object: Code; readonly index: Code; readonly isPresent: boolean }
  | { readonly kind: "list"; readonly operands: readonly Code[] }
  /** What TypeScript must be told of a value. */
  | { readonly kind: "typed"; readonly operand: Code; readonly type: CodeType }
  | { readonly kind: "fromFlag"; readonly operand: Code; readonly to: "number" | "boolean" };

/** True or false, held as each printer sees fit: 0 or 1 in a loop, a boolean in a row function, a mask in SIMD. */
export type Flag =
  | { readonly kind: "truth"; readonly value: boolean }
  | Comparison
  | { readonly kind: "logic"; readonly operator: "and" | "or" | "xor"; readonly operands: readonly Code[] }
  | { readonly kind: "not"; readonly operand: Code }
  | { readonly kind: "fromBoolean"; readonly operand: Code };

export interface Comparison {
  readonly kind: "comparison";
  readonly operator: Relation;
  readonly left: Code;
  readonly right: Code;
  /** Whether neither side can be NaN, so that the opposite of `<` is `>=`. */
  readonly isOrdered: boolean;
}

/** Plain data: scalars, arrays, Maps and the own properties of objects. */
export interface Literal {
  readonly kind: "literal";
  readonly value: unknown;
}

/** Known by identity. A printer makes its hint into a name that is safe and unique. */
export interface Variable {
  readonly kind: "variable";
  readonly hint: string;
}

export type UnaryOperator = "-" | "+" | "~" | "typeof";
export type BinaryOperator = "+" | "-" | "*" | "/" | "%" | "&" | "|" | "^" | ">>" | ">>>" | "??";
export type Relation = "<" | "<=" | ">" | ">=" | "===" | "!==";

export type MathFunction = Exclude<Extract<keyof Math, Lowercase<string>>, "random">;

export type Builtin =
  | `Math.${MathFunction}`
  | "BigInt"
  | "BigInt.asIntN"
  | "Number"
  | "Number.isFinite"
  | "Number.isNaN"
  | "Number.isSafeInteger"
  | "Object.hasOwn"
  | "String";

/** "never" suits whatever reads it. */
export type CodeType = Form | `${Form}[]` | "never";

/** Whether it is a literal that is no array, Map or object. */
export function isScalarLiteral(code: Code): code is Literal {
  return code.kind === "literal" && (typeof code.value !== "object" || code.value === null);
}

/** Whether reading it again costs nothing, so that it needs no name. */
export function isAtom(code: Code): boolean {
  return code.kind === "variable" || code.kind === "truth" || code.kind === "helper" || isScalarLiteral(code);
}
