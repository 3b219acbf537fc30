import type { Offer, Refuse } from "./accept.js";
import type { AnyExpr, Chooses } from "./call.js";
import type { BlameEach, Input, IsUnread, Offered, Outputs, Single } from "./inputs.js";
import type { IsAny, IsDynamic, PossibleNames } from "./known.js";
import type { AcceptNames, AcceptOptions, NamesIn, OptionProblem, UnknownIn } from "./options.js";
import type { UnknownColumn } from "./resolve.js";
import type { Problem, Say } from "./say.js";

/** The arguments of `sort` and `unique`, whose last may be an object of options. */

export interface SortOptions {
  /** One flag for all keys, or one for each. */
  readonly descending?: boolean | readonly boolean[] | undefined;
  /** Nulls come first unless this is set, descending or not. One flag for all keys, or one for each. */
  readonly nullsLast?: boolean | readonly boolean[] | undefined;
  /** Changes nothing: ties always keep their order. */
  readonly maintainOrder?: boolean | undefined;
  /** Orders text as a language does, such as `"de"`, rather than by code point. */
  readonly locale?: string | undefined;
}

/** The twin of `isSortOptions`. */
type IsOptions<Last, Before> = unknown extends Last
  ? false
  : Last extends AnyExpr | string | readonly unknown[] | ((scope: never) => unknown) | boolean | number
    ? false
    : [
          | Extract<Last[keyof Last], AnyExpr>
          | Extract<Last[Exclude<keyof Last, Before extends readonly [] ? never : "locale">], string>,
        ] extends [never]
      ? true
      : false;

type SplitSort<Given> = Given extends readonly [...infer Keys, infer Last]
  ? IsOptions<Last, Keys> extends true
    ? [Keys, [Last]]
    : [Given, []]
  : [Given, []];

type SortProblems = Record<keyof SortOptions, never>;

type SortProblem<S, Keys, Options extends unknown[]> =
  | Problem<Outputs<S, "sort", Keys>>
  | (Keys extends readonly [] ? Say<"needsColumns", "sort"> : never)
  | (Options extends [infer Given] ? OptionProblem<Given, SortProblems> : never);

export type SortArguments<S> = readonly (
  Input<S> | SortOptions | Readonly<Record<string, Single | readonly Single[]>>
)[];

/** `sort({ by, descending })`, as other libraries have it. */
type IsByObject<Given> = Given extends readonly [...unknown[], infer Last]
  ? IsAny<Last> extends true
    ? false
    : Last extends { by: unknown }
      ? [Extract<Last[keyof Last], boolean | readonly unknown[]>] extends [never]
        ? false
        : true
      : false
  : false;

export type AcceptSort<S, Given extends readonly unknown[]> = Offer<Given, JudgeSort<S, Given>>;

type JudgeSort<S, Given extends readonly unknown[]> = true extends
  IsUnread<Given> | SortsDynamicByName<S, Given>
  ? PlainArguments<S>
  : IsByObject<Given> extends true
    ? Refuse<Say<"sortBy">>[]
    : [SortProblem<S, SplitSort<Given>[0], SplitSort<Given>[1]>] extends [never]
      ? readonly Offered<S, SortOptions>[]
      : BlameSort<S, SplitSort<Given>[0], SplitSort<Given>[1]>;

/** Left to run time, so that a helper that is generic in its schema can sort by a name that is generic too. */
type SortsDynamicByName<S, Given extends readonly unknown[]> = [IsDynamic<S>, Given[0]] extends [true, string]
  ? true
  : false;

/** For arguments that have not been checked: without the kinds whose members the editor would list among the options. */
type PlainArguments<S> = readonly (
  SortOptions | string | number | Exclude<Input<S>, string | number | bigint | Date>
)[];

type BlameSort<S, Keys, Options extends unknown[]> = Keys extends
  readonly [unknown, ...unknown[]] | readonly [...unknown[], unknown]
  ? [Problem<Outputs<S, "sort", Keys>>] extends [never]
    ? [...Keys, AcceptOptions<Options[0], SortOptions, SortProblems>]
    : [...BlameEach<S, "sort", Keys, never, []>, ...Options]
  : [Refuse<SortProblem<S, Keys, Options>>, ...unknown[]];

export interface UniqueOptions<S> {
  /** The columns that must be equal. The default is all of them. */
  readonly subset?: NamesIn<S> | undefined;
  /** Which of several equal rows stays. The default is `"first"`, and `"any"` means that too. */
  readonly keep?: "first" | "last" | "any" | "none" | undefined;
  /** Changes nothing: the rows that stay always keep their order. */
  readonly maintainOrder?: boolean | undefined;
}

interface UniqueProblems<S, Options> {
  subset: UnknownIn<S, Options, "subset">;
  keep: never;
  maintainOrder: never;
}

type UniqueProblem<S, Argument> =
  IsAny<Argument> extends true
    ? never
    : Argument extends string | Chooses | readonly unknown[]
      ? UnknownColumn<S, PossibleNames<Argument>>
      : OptionProblem<Argument, UniqueProblems<S, Argument>>;

export type UniqueArguments<S> = readonly (NamesIn<S> | UniqueOptions<S>)[];

export type AcceptUnique<S, Given extends readonly unknown[]> = Offer<
  Given,
  IsDynamic<S> extends true
    ? UniqueArguments<S>
    : [UniqueProblem<S, Given[number]>] extends [never]
      ? {
          [I in keyof Given]: Given[I] extends string | Chooses | readonly unknown[]
            ? NamesIn<S>
            : UniqueOptions<S>;
        }
      : { [I in keyof Given]: BlameUnique<S, Given[I]> }
>;

type BlameUnique<S, Argument> = Argument extends string | Chooses | readonly unknown[]
  ? AcceptNames<S, [Argument]>[0]
  : AcceptOptions<Argument, UniqueOptions<S>, UniqueProblems<S, Argument>>;
