import type { Rule } from "./rule.js";

/** How an operation's result relates to the rows of its input. */
export type Reach =
  /** Each row comes from the same row of the operands. */
  | "row"
  /** One value for a whole column or group. */
  | "aggregate"
  /** One value for each row, drawn from other rows too. */
  | "window"
  /** A number of rows of its own. */
  | "reshape";

export interface Operation<R extends Rule = Rule, Of extends Reach = Reach> {
  readonly rule: R;
  readonly reach: Of;
}

export function rowwise<const R extends Rule>(rule: R): Operation<R, "row"> {
  return { rule, reach: "row" };
}

export function aggregate<const R extends Rule>(rule: R): Operation<R, "aggregate"> {
  return { rule, reach: "aggregate" };
}

export function windowed<const R extends Rule>(rule: R): Operation<R, "window"> {
  return { rule, reach: "window" };
}

export function reshaping<const R extends Rule>(rule: R): Operation<R, "reshape"> {
  return { rule, reach: "reshape" };
}
