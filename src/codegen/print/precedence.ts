import type { BinaryOperator } from "../../rowwise/template/code.js";

/** How tightly an expression binds, as in JavaScript. */
export const PRECEDENCE = {
  any: 0,
  conditional: 1,
  coalesce: 2,
  or: 3,
  and: 4,
  bitwise: 5,
  equality: 6,
  relation: 7,
  shift: 8,
  sum: 9,
  product: 10,
  unary: 11,
  primary: 12,
} as const;

/** An operator's own precedence, and the least that its first operand and its others may have. */
type Binding = readonly [own: number, first: number, rest: number];

const fromLeft = (own: number): Binding => [own, own, own + 1];

/** Few readers know how these rank, so any operator within them is bracketed. */
const apart = (own: number): Binding => [own, PRECEDENCE.unary, PRECEDENCE.unary];

export const BINDINGS: Readonly<Record<BinaryOperator, Binding>> = {
  "+": fromLeft(PRECEDENCE.sum),
  "-": fromLeft(PRECEDENCE.sum),
  "*": fromLeft(PRECEDENCE.product),
  "/": fromLeft(PRECEDENCE.product),
  "%": fromLeft(PRECEDENCE.product),
  "&": apart(PRECEDENCE.bitwise),
  "|": apart(PRECEDENCE.bitwise),
  "^": apart(PRECEDENCE.bitwise),
  ">>": apart(PRECEDENCE.shift),
  ">>>": apart(PRECEDENCE.shift),
  "??": apart(PRECEDENCE.coalesce),
};

/** Brackets text that binds less tightly than its place needs. */
export function grouped(text: string, own: number, needed: number): string {
  return own < needed ? `(${text})` : text;
}
