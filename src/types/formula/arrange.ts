import type { Parameter, ParameterKind } from "../../ops/parameter.js";
import type { WRITTEN_AS } from "../../plan/formula/grammar.js";
import type { Say } from "../say.js";
import type { Expressions, FirstOf, Values } from "./piece.js";

/** The twin of `checkCallForm`: a call's operands and the values of its other arguments, or a sentence. */
export type Arrange<Name, R, Args extends unknown[]> = R extends { operandNames: unknown }
  ? Args extends [["object", unknown, infer Given]]
    ? [[], [Given]]
    : Say<"argumentCount", Name>
  : [R, Args] extends [
        { takesMapping: true },
        [infer Receiver, ["object", unknown, infer Mapping], ...infer Rest],
      ]
    ? WithSettings<Name, R, [Receiver, ...Rest], [], [Mapping]>
    : WithSettings<Name, R, Args, R extends { parameters: infer Wanted } ? Wanted : [], []>;

type WithSettings<Name, R, Args, Wanted, Before extends unknown[]> = [R, Args] extends [
  { settings: readonly (infer Setting extends Parameter)[] },
  [...infer Positional, ["object", infer Pieces, infer Options]],
]
  ? FirstOf<SettingProblem<Name, Setting, Pieces>, Split<Name, R, Positional, Wanted, Before, [Options]>>
  : Split<Name, R, Args, Wanted, Before, []>;

type SettingProblem<
  Name,
  Setting extends Parameter,
  Pieces,
  Key extends keyof Pieces = keyof Pieces,
> = Key extends Setting["name"]
  ? WrongForm<Name, Pieces[Key], Extract<Setting, { name: Key }>>
  : Say<"unknownOption", Key>;

type Split<
  Name,
  R,
  Args,
  Wanted,
  Before extends unknown[],
  After extends unknown[],
  Operands extends unknown[] = [],
> = R extends {
  operands: "many";
}
  ? FirstOf<Expressions<Extract<Args, unknown[]>>[number], [Args, After]>
  : R extends { operands: Operands["length"] }
    ? HasRightCount<Args, Wanted> extends true
      ? FirstOf<
          FirstOf<Expressions<Operands>[number], WrongForms<Name, Args, Wanted>>,
          [Operands, [...Before, ...Values<Extract<Args, unknown[]>>, ...After]]
        >
      : Say<"argumentCount", Name>
    : Args extends [infer Next, ...infer Rest]
      ? Split<Name, R, Rest, Wanted, Before, After, [...Operands, Next]>
      : Say<"argumentCount", Name>;

type HasRightCount<Given, Wanted> = Wanted extends readonly [infer Next, ...infer Others]
  ? Given extends [unknown, ...infer Rest]
    ? HasRightCount<Rest, Others>
    : "fallback" extends keyof Next
      ? true
      : false
  : Given extends []
    ? true
    : false;

type WrongForms<Name, Given, Wanted> = [Given, Wanted] extends [
  [infer P, ...infer Rest],
  readonly [infer Next extends Parameter, ...infer Others],
]
  ? FirstOf<WrongForm<Name, P, Next>, WrongForms<Name, Rest, Others>>
  : never;

type WrittenAs<Accepts> = (typeof WRITTEN_AS)[Accepts extends ParameterKind ? Accepts : "text"];

/** The twin of `checkForm`. */
type WrongForm<Name, P, Wanted extends Parameter> = P extends [
  WrittenAs<Wanted["accepts"]>["forms"][number],
  ...unknown[],
]
  ? never
  : Say<"notALiteral", Name, WrittenAs<Wanted["accepts"]>["says"], Wanted["name"]>;
