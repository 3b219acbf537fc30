// Types that say where a run-time object and its public type differ, as sentences. They give `never` where the two agree.

/** It compiles only where there is no sentence, and otherwise the error shows it. */
export type NoneOf<Differences extends never> = Differences;

export type KeyDifferences<RunTime, Public, Of extends string> =
  | `${Of}${Exclude<RunTime, Public> & string} exists at run time, but has no type`
  | `${Of}${Exclude<Public, RunTime> & string} has a type, but does not exist at run time`;

type KeysOfOptions<T> = T extends string | number | RegExp | readonly unknown[] ? never : keyof T;

/** Whether each takes what the other does. An optional key on one side alone would pass for assignable. */
export type IsSame<A, B> = [A, B, KeysOfOptions<A>, KeysOfOptions<B>] extends [
  B,
  A,
  KeysOfOptions<B>,
  KeysOfOptions<A>,
]
  ? true
  : false;

/** `unknown` on the run-time side stands for expressions and the like, whose checks are the type layer's own work. */
type IsSameAt<RunTime, Public> = unknown extends RunTime ? true : IsSame<RunTime, Public>;

export type ArgumentDifferences<
  RunTime extends readonly unknown[],
  Public extends readonly unknown[],
  Of extends string,
> = unknown[] extends RunTime
  ? never
  : IsSame<RunTime["length"], Public["length"]> extends false
    ? `${Of} takes another number of arguments than its type says`
    : {
        [I in keyof RunTime & `${number}`]: IsSameAt<RunTime[I], Public[I & keyof Public]> extends true
          ? never
          : `argument ${I} of ${Of} is not what its type says`;
      }[keyof RunTime & `${number}`];

/** A generic signature's parameters, with each type parameter at its constraint. `object` lets the test always pass. */
export type ArgumentsOf<Member> = Member extends ((...args: infer Arguments) => unknown) | object
  ? Arguments
  : never;

export type FunctionDifferences<RunTime, Public, Of extends string> = RunTime extends CallableFunction
  ? ArgumentDifferences<ArgumentsOf<RunTime>, ArgumentsOf<Public>, Of>
  : never;

/** @typeParam Internal the run-time members that users are not shown */
export type MemberDifferences<RunTime, Public, Of extends string, Internal = never> =
  | KeyDifferences<Exclude<keyof RunTime, Internal>, Exclude<keyof Public, Internal>, `${Of}.`>
  | {
      [Key in keyof RunTime & keyof Public & string]: FunctionDifferences<
        RunTime[Key],
        Public[Key],
        `${Of}.${Key}`
      >;
    }[keyof RunTime & keyof Public & string];
