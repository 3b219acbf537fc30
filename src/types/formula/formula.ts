import type { Dtype } from "../../core/dtype.js";
import type { Length } from "../../plan/checked.js";
import type { Offer, Refuse, RefuseButOffer } from "../accept.js";
import type { Bad } from "../bad.js";
import type { Recovered } from "../call.js";
import type { Shown } from "../expr.js";
import type { IsLiteral, Optional } from "../known.js";
import type { Problem } from "../say.js";
import type { Declared, Pair, Unknown } from "../typed.js";
import type { Completions } from "./complete.js";
import type { Parse } from "./parse.js";
import type { IsLonger } from "./scan.js";

type TooLong =
  "the compiler checks formulas of up to 500 characters: split this one, or state its dtype as a second argument";

/** With a stated dtype, or text that the compiler cannot see, the check is left to run time. */
type Formula<Text, Stated, S> = Text extends unknown
  ? [Stated, IsLiteral<Text>] extends [undefined, true]
    ? IsLonger<Text, 50> extends true
      ? TooLong
      : Parse<Text, S>
    : Claim<Stated>
  : never;

type Claim<Stated> = undefined extends Stated ? Unknown : Declared<Stated, Length, string, Pair>;

type AcceptText<Text, Stated, S> = Offer<Text, AcceptEach<Text, Stated, S>>;

type AcceptEach<Text, Stated, S> = Text extends unknown
  ? IsLiteral<Text> extends false
    ? Text
    : AcceptParsed<Text, Problem<Formula<Text, Stated, S>>, S>
  : never;

type AcceptParsed<Text, Sentence extends string, S> = [Sentence] extends [never]
  ? Text
  : [Sentence] extends [TooLong]
    ? Bad<TooLong>
    : Refusal<Sentence, Exclude<Completions<Text, S>, Text>>;

type Refusal<Sentence extends string, Offered> = [Offered] extends [never]
  ? Refuse<Sentence>
  : RefuseButOffer<Sentence, Offered>;

export type FreeFormula = <Text extends string, const Stated extends Optional<Dtype>>(
  formula: AcceptText<Text, Stated[0], null>,
  ...dtype: Offer<Stated, Optional<Dtype>>
) => Shown<Recovered<Formula<Text, Stated[0], null>>>;

/** A formula on the schema `S`, checked on the spot. */
export interface BoundFormula<out S> {
  <Text extends string, const Stated extends Optional<Dtype>>(
    formula: AcceptText<Text, Stated[0], S>,
    ...dtype: Offer<Stated, Optional<Dtype>>
  ): Shown<Recovered<Formula<Text, Stated[0], S>>>;
}
