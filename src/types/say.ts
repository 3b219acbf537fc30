import type * as messages from "../core/messages.js";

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

/** The problem of a whole call, if the part of it up to some argument has one too. */
export type ProblemBy<Part, Whole> = [Problem<Part>] extends [never] ? never : Problem<Whole>;
