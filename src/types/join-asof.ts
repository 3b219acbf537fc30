import type { Dtypes } from "../core/dtype.js";
import type { SPACED } from "../plan/verbs/join-asof.js";
import type { AsSchema, FromPairs, PairsWithout } from "./from-pairs.js";
import type { DurationText } from "./intervals.js";
import type { KeyProblem, RightPairs, SharedNames } from "./join.js";
import type { Names, OneName, Option } from "./known.js";
import type { AcceptOptions, KindProblem, NamesIn, UnknownIn } from "./options.js";
import type { Say } from "./say.js";

/** The twins of `checkJoinAsof`. */

export interface JoinAsofOptions<Left, Right> {
  /** The key whose nearest value is sought, when both frames name it alike. */
  readonly on?: SharedNames<Left, Right> | undefined;
  /** This frame's key. */
  readonly leftOn?: NamesIn<Left> | undefined;
  /** The other frame's key. */
  readonly rightOn?: NamesIn<Right> | undefined;
  /** Columns that must be equal too, when both frames name them alike. */
  readonly by?: SharedNames<Left, Right> | undefined;
  /** This frame's columns that must be equal. */
  readonly byLeft?: NamesIn<Left> | undefined;
  /** The other frame's columns that must be equal, in the same order. */
  readonly byRight?: NamesIn<Right> | undefined;
  /** Which way to look. Among equal keys `"backward"`, the default, takes the last, and `"forward"` the first. */
  readonly strategy?: "backward" | "forward" | "nearest" | undefined;
  /** The greatest distance: a duration such as `"5m"` between times, and otherwise a number. */
  readonly tolerance?: DurationText | number | bigint | undefined;
  /** Whether an equal key matches, as it does by default. */
  readonly allowExactMatches?: boolean | undefined;
  /** Added to a right column whose name is taken. The default is `"_right"`. */
  readonly suffix?: string | undefined;
}

type On<Given, Side extends string> = Option<Given, "on", Option<Given, Side, []>>;
type By<Given, Side extends string> = Option<Given, "by", Option<Given, Side, []>>;

/** It keeps what a left join keeps. The right key stays unless both frames name it alike. */
export type JoinAsof<Left, Right, Given> = Left extends unknown
  ? AsSchema<
      Joined<
        Left,
        Right,
        | Names<By<Given, "byRight">, never, Right>
        | SharedKey<Names<On<Given, "leftOn">, never, Left>, Names<On<Given, "rightOn">, never, Right>>,
        OneName<Option<Given, "suffix", "_right">>
      >
    >
  : never;

type SharedKey<LeftKey, RightKey> = string extends LeftKey | RightKey ? string : LeftKey & RightKey;

type Joined<Left, Right, Dropped, Suffix> = string extends keyof Left | keyof Right | Dropped | Suffix
  ? Dtypes
  : FromPairs<
      | PairsWithout<Left, never>
      | RightPairs<Right, Exclude<keyof Right, Dropped>, keyof Left, Suffix & string, true>
    >;

type OnProblem<Left, Right, Given> = FirstProblemOf<
  KeyProblem<Left, Right, { leftOn: On<Given, "leftOn">; rightOn: On<Given, "rightOn"> }>,
  KindProblem<Left, Names<On<Given, "leftOn">, never, Left>, (typeof SPACED)[number], "joinAsof">
>;

type FirstProblemOf<Earlier, Later> = [Earlier] extends [never] ? Later : Earlier;

type ByProblem<Left, Right, Given> = KeyProblem<
  Left,
  Right,
  { leftOn: By<Given, "byLeft">; rightOn: By<Given, "byRight"> }
>;

interface Problems<Left, Right, Given> extends Record<
  "strategy" | "tolerance" | "allowExactMatches" | "suffix",
  never
> {
  on: UnknownIn<Left, Given, "on"> | UnknownIn<Right, Given, "on"> | OnProblem<Left, Right, Given>;
  leftOn: UnknownIn<Left, Given, "leftOn">;
  rightOn: UnknownIn<Right, Given, "rightOn"> | OnProblem<Left, Right, Given>;
  by: UnknownIn<Left, Given, "by"> | UnknownIn<Right, Given, "by"> | ByProblem<Left, Right, Given>;
  byLeft: UnknownIn<Left, Given, "byLeft">;
  byRight: UnknownIn<Right, Given, "byRight"> | ByProblem<Left, Right, Given>;
}

export type AcceptJoinAsof<Left, Right, Given> = AcceptOptions<
  Given,
  JoinAsofOptions<Left, Right>,
  Problems<Left, Right, Given>,
  [On<Given, "leftOn">] extends [readonly []]
    ? Say<"joinNeedsKeys">
    : [On<Given, "rightOn">] extends [readonly []]
      ? Say<"joinNeedsKeys">
      : never
>;
