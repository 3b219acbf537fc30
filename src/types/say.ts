import type * as messages from "../core/messages.js";
import type { Bad, Unfinished } from "./bad.js";

type Messages = typeof messages;

/** The twin of `say`. Throughout the type layer, a string in place of a result is such a sentence. */
export type Say<Key extends keyof Messages, A = "", B = "", C = "", D = ""> = Fill<
  Messages[Key],
  [A, B, C, D]
>;

type Fill<Text, Parts, Done extends string = ""> = [Text, Parts] extends [
  `${infer Before}{}${infer After}`,
  [infer Part extends string, ...infer Rest],
]
  ? Fill<After, Rest, `${Done}${Before}${Part}`>
  : `${Done}${Text & string}`;

/** The sentences in a result. One among a union's members is enough to refuse the whole. */
export type Problem<Result> = Result extends string ? Result : never;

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
  ? Verdict<Argument, NoInfer<Problem<Result>>>
  : never;
type Verdict<Argument, Sentence> = [Sentence] extends [never] ? Argument : Refuse<Sentence>;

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

/** The problem of a whole call, if the part of it up to some argument has one too. */
export type ProblemBy<Part, Whole> = [Problem<Part>] extends [never] ? never : Problem<Whole>;
