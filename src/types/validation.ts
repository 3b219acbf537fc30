import type { Dtypes, EnumDtype, ListDtype } from "../core/dtype.js";
import type { Offer } from "./accept.js";
import type { AnyExpr } from "./call.js";
import type { Frame } from "./frame.js";
import type { BlameEach, Outputs, Scope } from "./inputs.js";
import type { HasExactKeys } from "./known.js";
import type { Problem } from "./say.js";
import type { WithColumns } from "./transforms.js";

/** A boolean passes only to be refused in our own words. */
type Conditions = { readonly [rule: string]: AnyExpr | boolean };

/** Conditions by name, or a callback for them. */
export type RulesFor<S> = Conditions | ((scope: Scope<S>) => Conditions);

/** A rule is checked as the condition of a filter is. */
export type AcceptRules<S, Given extends readonly [unknown]> = Offer<Given, JudgeRules<S, Given>>;

/** The compiler tries a call with the bound of `Given` before it has read a callback, and that attempt must pass. */
type JudgeRules<S, Given extends readonly [unknown]> =
  RulesFor<S> extends Given[0]
    ? Given
    : [Problem<Outputs<S, "filter", Given>>] extends [never]
      ? [rules: RulesFor<S>]
      : BlameEach<S, "filter", Given, never, []>;

export type RuleNames<Given> = Given extends (scope: never) => infer Returned
  ? KeysOf<Returned>
  : KeysOf<Given>;
type KeysOf<Given> = HasExactKeys<Given> extends true ? `${keyof Given & (string | number)}` : string;

/** A frame's rows, parted by the rules of a schema. */
export interface Validation<S extends Dtypes, Rule extends string> {
  /** The rows that break no rule, in their order. */
  readonly valid: Frame<S>;
  /** The other rows, in their order. The column `failed` lists the rules that each breaks. */
  readonly invalid: Frame<WithColumns<S, ["failed", ListDtype<EnumDtype<readonly Rule[], false>, false>]>>;
  /** How many rows break each rule. */
  readonly counts: { readonly [Name in Rule]: number };
}
