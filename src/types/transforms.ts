import type { Dtypes, StructDtype } from "../core/dtype.js";
import type { KindsIn } from "../core/dtypes/families.js";
import type { BaseOf, DtypeLabel, IsNullable, IsOpen, KindOf, NullableIf } from "./dtype.js";
import type { FromPairs, PairsWithout, Settled } from "./from-pairs.js";
import type { HasSelector } from "./inputs.js";
import type { HasExactKeys, IsDynamic, IsUnion, Names, OneName, PossibleNames, TextKeys } from "./known.js";
import type { UnknownColumn } from "./resolve.js";
import type { Say } from "./say.js";
import type { MakePair, Pair } from "./typed.js";

/**
 * The schemas that verbs give, twins of `plan/verbs/`. Each begins `S extends unknown`: inside a helper
 * that is generic in `S`, that lets the compiler work the schema out for the constraint of `S`.
 */

export type Selected<S, Pairs extends Pair> = IsDynamic<S> extends true ? Dtypes : FromPairs<Pairs>;

export type WithColumns<S, Pairs extends Pair> = S extends unknown
  ? Settled<FromPairs<PairsWithout<S, Pairs[0]> | Pairs>>
  : never;

export type Drop<S, Name> = S extends unknown
  ? Settled<string extends Name ? Dtypes : FromPairs<PairsWithout<S, Name>>>
  : never;

/** As `Drop` and `Unnest`, for the arguments themselves, whose selectors choose from all of `S`. */
export type DropGiven<S, Given> = S extends unknown ? Drop<S, Names<Given, never, S>> : never;
export type UnnestGiven<S, Given> = S extends unknown ? Unnest<S, Names<Given, never, S>> : never;

export type DropNulls<S, Given> = S extends unknown
  ? Settled<
      FromPairs<
        Given extends readonly []
          ? NonNullPairs<S, keyof S, keyof S, true>
          : string extends Names<Given, never, S>
            ? NonNullPairs<S, keyof S, true extends HasSelector<Given> ? string : PossibleNames<Given>, false>
            : NonNullPairs<S, keyof S, Names<Given, never, S>, true>
      >
    >
  : never;

/** Where it is not certain which columns were named, each of them may or may not have lost its `?`. */
type NonNullPairs<S, Key extends keyof S, Name, Certain> = Key extends Name
  ? MakePair<Key, Certain extends true ? BaseOf<S[Key]> : BaseOf<S[Key]> | S[Key]>
  : [Key, S[Key]];

/** A sentence for each name that more than one of the pairs in `Origins` lands on. */
export type Clashes<Origins extends [name: unknown, origin: unknown], Name = Origins[0]> = Name extends string
  ? string extends Name
    ? never
    : true extends IsUnion<Extract<Origins, [Name, unknown]>[1]>
      ? Say<"duplicateOutput", Name>
      : never
  : never;

type NewName<Mapping, Key> = Key extends keyof Mapping ? OneName<Mapping[Key]> : Key;
type RenamedPairs<S, Mapping, Key extends keyof S = keyof S> = Key extends unknown
  ? MakePair<NewName<Mapping, Key>, S[Key]>
  : never;

/** After an unknown column the result is dynamic, so that the mistake is reported once. */
export type Rename<S, Mapping> = S extends unknown
  ? Settled<
      [HasExactKeys<Mapping>, UnknownColumn<S, keyof TextKeys<Mapping>>] extends [true, never]
        ? FromPairs<RenamedPairs<S, TextKeys<Mapping>>>
        : Dtypes
    >
  : never;

/** What is wrong with renaming each key: it is no column, or its new name is another column's too. */
export type RenameProblems<S, Mapping> = {
  [Key in keyof Mapping]: string extends Key
    ? never
    : RenameProblem<S, TextKeys<Mapping>, `${Key & (string | number)}`, OneName<Mapping[Key]>>;
};

type RenameProblem<S, Mapping, Old, New> =
  UnknownColumn<S, Old> | Clashes<Origins<Mapping, keyof Mapping | (keyof S & New)>, New>;

type Origins<Mapping, Key> = Key extends unknown ? [NewName<Mapping, Key>, Key] : never;

type FieldPairs<D> = [D] extends [StructDtype<infer Members>]
  ? true extends IsUnion<BaseOf<D>>
    ? Pair
    : NullablePairs<Members, keyof Members, IsNullable<D>>
  : Pair;

export type NullablePairs<S, Key extends keyof S, Flag> = Key extends unknown
  ? MakePair<Key, NullableIf<S[Key], Flag>>
  : never;

type UnnestedPairs<S, Name, Key extends keyof S = keyof S> = Key extends Name
  ? FieldPairs<S[Key]>
  : [Key, S[Key]];

export type Unnest<S, Name> = S extends unknown
  ? Settled<string extends Name ? Dtypes : FromPairs<UnnestedPairs<S, Name>>>
  : never;

type UnnestOrigins<S, Name, Key extends keyof S = keyof S> = Key extends Name
  ? MakePair<FieldPairs<S[Key]>[0], Key>
  : [Key, Key];

/** What is wrong with unnesting `Key` along with the rest of `Name`. */
export type UnnestProblem<S, Key, Name> = Key extends keyof S
  ? IsOpen<S[Key]> extends true
    ? never
    : S[Key] extends StructDtype<infer Members>
      ? Clashes<UnnestOrigins<S, Name>, keyof Members>
      : Say<"cannotApply", "unnest", DtypeLabel<S[Key]>>
  : UnknownColumn<S, Key>;

type Statistic<Kind> = Kind extends KindsIn<"measured"> ? "f64?" : "str?";
type DescribedPairs<S, Key extends keyof S = keyof S> = Key extends unknown
  ? MakePair<Key, Statistic<KindOf<BaseOf<S[Key]>>>>
  : never;

export type Describe<S> = S extends unknown
  ? Settled<FromPairs<["statistic", "str"] | DescribedPairs<S>>>
  : never;

export type DescribeProblem<S> =
  IsDynamic<S> extends true
    ? never
    : "statistic" extends keyof S
      ? Say<"duplicateOutput", "statistic">
      : never;

/** The twin of `checkConforms`. */
export type ConformProblem<Actual, Wanted, Key extends keyof Wanted = keyof Wanted> = true extends
  IsDynamic<Actual> | IsDynamic<Wanted>
  ? never
  : Key extends keyof Actual
    ? true extends
        IsOpen<Actual[Key]> | (Actual[Key] extends Wanted[Key] | BaseOf<Wanted[Key]> ? true : false)
      ? never
      : Say<"wrongDtype", Key, DtypeLabel<Wanted[Key]>, DtypeLabel<Actual[Key]>>
    : Say<"missingColumn", Key>;

/** The names that `Given` surely or possibly stands for. Those that a selector only mentions are not among them. */
export type NamesMeant<S, Given> =
  true extends HasSelector<Given> ? Names<Given, never, S> : PossibleNames<Given>;
