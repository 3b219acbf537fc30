import type { genericValue } from "../core/messages.js";
import type { Bad, Unfinished } from "./bad.js";
import type { Problem } from "./say.js";

/** How a result's problems become the type of a parameter. */

/** `Bad`, under its own name: any alias around it, or on a union of sentences, would print in its place. */
export type Refuse<Result> = [Result] extends [unknown] ? Bad<Boxed<Result>[0]> : never;
export type RefuseButOffer<Result, Offered> = [Result] extends [unknown]
  ? Unfinished<Boxed<Result>[0], Offered>
  : never;
type Boxed<Result> = Result extends string ? [Result] : never;

// An argument of type `any`, which is what an editor makes of the one being typed, has the compiler
// explore its parameter's type in the abstract, at a cost of seconds. `NoInfer` keeps it out of ours.

/**
 * The type of a parameter: the argument's own type, or `Bad` when `Result` holds a problem.
 * Testing `Now` sheds this alias, through whose arguments the compiler would reach `Result`.
 */
export type Accept<Argument, Result, Now = true> = Now extends true
  ? Undecided<typeof genericValue, Argument, NoInfer<Problem<Result>>>
  : never;

/** It stays unresolved while it depends on a type parameter of the user's, and an error then prints `Advice`. */
// eslint-disable-next-line @typescript-eslint/no-unused-vars -- it is there to be printed
type Undecided<Advice, Argument, Sentence> = [Sentence] extends [never] ? Argument : Refuse<Sentence>;

/**
 * A parameter that looks like `Given` until that is inferred, and then is `Offered`. The editor
 * completes from a parameter's type, and `Given` is only what has been typed so far.
 */
export type Offer<Given, Offered> = Unbox<Given, NoInfer<[Offered]>>;
type Unbox<Given, Box> = [Given, Box] extends [unknown, [infer Offered]]
  ? unknown extends Offered
    ? Given
    : Offered
  : never;
