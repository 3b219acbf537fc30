// The members of these public types depend on their arguments, so the report prints a case that has them all.
import type * as typeframe from "../../src/index.js";

export type Expr = typeframe.Expr;
export type Then = Pick<typeframe.Then<[]>, "when" | "otherwise">;
