import { type BaseDtype, isOf } from "../core/dtype.js";
import type { Kinds } from "../core/dtypes/families.js";

/** What to write instead, where two dtypes are refused together in either order. */
export interface Advice {
  readonly kinds: readonly [Kinds, Kinds];
  /** The verbs that it is for, if not for all. */
  readonly verbs?: readonly string[];
  readonly says: string;
}

export const ADVICE = [
  {
    kinds: ["instant", "number"],
    verbs: ["add", "subtract"],
    says: "a number has no unit, so write '14d' or duration({ days: n })",
  },
  {
    kinds: ["instant", "instant"],
    verbs: ["add"],
    says: "add a duration such as '14d', or subtract them to get one",
  },
  { kinds: ["datetime", "datetime"], says: "bring them to one zone with dt.convertTimeZone" },
  {
    kinds: ["duration", "number"],
    verbs: [
      "add",
      "subtract",
      "compare",
      "mix branches of",
      "use fillNull on",
      "use coalesce on",
      "use clip on",
      "use cut on",
    ],
    says: "a number has no unit, so write '30d' or duration({ days: n })",
  },
  {
    kinds: ["decimal", "f64"],
    says: "a float is not exact, so cast it to a decimal, or pin a number with lit(rate, 'decimal[4]')",
  },
] as const satisfies Advice[];

/** Its twin for the compiler is in `types/coerce.ts`. */
export function adviceFor(verb: string, a: BaseDtype, b: BaseDtype): string | undefined {
  const fits = ({ kinds: [one, other], verbs }: Advice): boolean =>
    (verbs?.includes(verb) ?? true) && ((isOf(a, one) && isOf(b, other)) || (isOf(b, one) && isOf(a, other)));
  return ADVICE.find(fits)?.says;
}
