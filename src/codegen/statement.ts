import type { Code, Variable } from "../rowwise/template/code.js";

/** One statement of generated code. Like an expression, it is data until a printer takes it. */
export type Statement =
  | Declaration
  | { readonly kind: "assign"; readonly assignments: readonly (readonly [target: Code, value: Code])[] }
  | { readonly kind: "if"; readonly test: Code; readonly then: Statement }
  | { readonly kind: "run"; readonly value: Code }
  | { readonly kind: "return"; readonly value: Code }
  | Loop;

export interface Declaration {
  readonly kind: "declare";
  readonly variable: Variable;
  readonly value: Code;
  readonly role: Role;
}

export type Role =
  /** It may be written where it is read instead. */
  | "temporary"
  /** Its name tells a reader something, so it stays if it is read at all. */
  | "named"
  /** It runs a user's function, so it stays where it is. */
  | "effect"
  | "mutable";

/** Counts `row` from 0 up to `length`. */
export interface Loop {
  readonly kind: "loop";
  readonly row: Variable;
  readonly length: Variable;
  readonly body: readonly Statement[];
  /** How many copies of the body one turn has, or null for a plain loop. */
  readonly copies: number | null;
}

export interface FunctionTree {
  readonly name: Variable;
  readonly parameters: readonly Variable[];
  readonly body: readonly Statement[];
}

export const returning = (value: Code): Statement => ({ kind: "return", value });
export const running = (value: Code): Statement => ({ kind: "run", value });
