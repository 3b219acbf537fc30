import type { messages } from "../core/messages.js";
import type { Bad } from "./bad.js";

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

/** The type of a parameter: the argument's own type, or `Bad` when `Result` holds a problem. */
export type Accept<Argument, Result> = [Problem<Result>] extends [never] ? Argument : Refuse<Result>;

/** Adding a member and taking it out again drops a union's alias, which would print in the sentence's place. */
export type Refuse<Result> = Bad<Problem<Result | 0>>;

/**
 * A parameter from which `Given` is inferred, but whose type is `Offered`. The editor completes from
 * a parameter's type, and `Given` is only what has been typed so far.
 */
export type Offer<Given, Offered> = [Given] extends [never] ? Given : Offered;

/** The problem of a whole call, if the part of it up to some argument has one too. */
export type ProblemBy<Part, Whole> = [Problem<Part>] extends [never] ? never : Problem<Whole>;
