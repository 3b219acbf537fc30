import type { Kinds, KindsIn } from "../core/dtypes/families.js";
import type { Accept, Offer, RefuseButOffer } from "./accept.js";
import type { OutOfReach } from "./bad.js";
import type { Chooses } from "./call.js";
import type { BaseOf, DtypeLabel, IsOpen, KindOf } from "./dtype.js";
import type { IsDynamic, List, NameIn, PossibleNames } from "./known.js";
import type { UnknownColumn } from "./resolve.js";
import type { Problem, Say } from "./say.js";

/** One column of `S`, or several, by name or by selector. */
export type NamesIn<S> = NameIn<S> | Chooses | List<NameIn<S> | Chooses>;

/** None where the schema is dynamic, or a helper's type parameter: a name may then be generic too. */
export type NamesToCheck<S, Given> = IsDynamic<S> extends true ? never : PossibleNames<Given>;

/** Parameters that name columns, with `Bad` in the place of each that is no column. */
export type AcceptNames<S, Given extends readonly unknown[]> = Offer<
  Given,
  [UnknownColumn<S, NamesToCheck<S, Given>>] extends [never]
    ? readonly NamesIn<S>[]
    : { [I in keyof Given]: Accept<Given[I], UnknownColumn<S, PossibleNames<Given[I]>>> }
>;

/**
 * An options parameter. `Problems` has a member for each option, holding its sentences or never.
 * An option at fault becomes `Bad`, and so does one that `Problems` does not list. `Whole` holds the
 * sentences that belong to no one option.
 */
export type AcceptOptions<Given, Offered, Problems, Whole = never> = Offer<
  Given,
  [OptionProblem<Given, Problems>] extends [never]
    ? [Whole] extends [never]
      ? Offered
      : RefuseButOffer<Whole, OutOfReach<Offered>>
    : { [Key in keyof Given]: Accept<Given[Key], OptionProblem<Given, Problems, Key>> }
>;

export type OptionProblem<Given, Problems, Key = keyof Given> = Key extends keyof Problems
  ? Problem<Problems[Key]>
  : Say<"unknownOption", Key>;

/** The sentences for an option that names columns. */
export type UnknownIn<S, Given, Key> = UnknownColumn<S, NamesToCheck<S, Given[Key & keyof Given]>>;

/** A sentence for each of these columns that is not of the kinds that a verb takes. */
export type KindProblem<S, Name, Taken extends Kinds, Verb extends string> = Name extends keyof S
  ? IsOpen<S[Name]> extends true
    ? never
    : KindOf<BaseOf<S[Name]>> extends KindsIn<Taken>
      ? never
      : Say<"cannotApply", `use ${Verb} on`, DtypeLabel<S[Name]>>
  : never;
