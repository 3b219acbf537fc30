import type { Form } from "../../plan/formula/grammar.js";
import type { AnyExpr } from "../call.js";
import type { Problem, Say } from "../say.js";

/**
 * Each piece of a formula is its form, its type, and the value that a method would have been given for it.
 * The type comes from `Call`, as a method's does.
 */
export type Piece = [form: Form, type: unknown, value?: unknown];

/** Its digits are in its type, so the value says only whether it is whole. */
export type NumberPiece<T> = ["number", T, T extends { dtype: "f64" } ? 0.5 : 1];

/** The twin of `refuseStray`. */
export type ExpressionOf<P> = P extends Piece
  ? P[0] extends "list" | "object"
    ? FirstOf<P[1], Say<P[0] extends "list" ? "strayList" : "strayObject">>
    : P[1]
  : never;

export type Expressions<Pieces extends unknown[]> = { [I in keyof Pieces]: ExpressionOf<Pieces[I]> };

export type ValueOf<P> = P extends ["expression", infer T] ? AnyExpr<T> : P extends Piece ? P[2] : never;

export type Values<Pieces extends unknown[]> = { [I in keyof Pieces]: ValueOf<Pieces[I]> };

/** The problem in `Earlier` if it has one, as the run-time builder stops at the first. */
export type FirstOf<Earlier, Later> = [Problem<Earlier>] extends [never] ? Later : Problem<Earlier>;

export type FirstProblem<Pieces> = Pieces extends [infer P extends Piece, ...infer Rest]
  ? [Problem<P[1]>] extends [never]
    ? FirstProblem<Rest>
    : Problem<P[1]>
  : never;

/** An object's pieces, by key. */
export type Members<Keys, Pieces extends unknown[]> = {
  [I in keyof Keys & `${number}` as Keys[I] & string]: Pieces[I & keyof Pieces];
};
