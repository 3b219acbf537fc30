import { describeValue } from "../core/describe-value.js";
import type { Dtypes, Fields } from "../core/dtype.js";
import { SchemaError } from "../core/errors.js";
import * as messages from "../core/messages.js";
import { isPlainObject } from "../core/records.js";
import { say } from "../core/say.js";
import { flagsFor, optional, required } from "../ops/parameter.js";
import { DESCENDING, NULLS_LAST } from "../ops/rules/shared.js";
import type { SortStep } from "../plan/steps/sort.js";
import { atLeastOne, checkSort } from "../plan/verbs/expression-verbs.js";
import type { SortOptions } from "../types/ordering.js";
import type { TopOptions } from "../types/row-verbs.js";
import { Expression } from "./expression.js";
import { inputNodes } from "./inputs.js";
import { knownOptions, readOptions, readParameter } from "./parameters.js";

const SORT_OPTIONS = [
  DESCENDING,
  NULLS_LAST,
  optional("maintainOrder", "flag", true),
  optional("locale", "text", null),
];

export function readSort(args: readonly unknown[], fields: Fields): SortStep {
  const last = args.at(-1);
  if (
    isPlainObject(last) &&
    "by" in last &&
    Object.values(last).some((value) => typeof value === "boolean" || Array.isArray(value))
  ) {
    throw new SchemaError(say(messages.sortBy));
  }
  const hasOptions = last === undefined || isSortOptions(last, args.length);
  const given = hasOptions ? (last as SortOptions | undefined) : undefined;
  const { descending, nullsLast, locale } = readOptions("sort", SORT_OPTIONS, given);
  const keys = inputNodes(hasOptions ? args.slice(0, -1) : args, fields);
  const step = checkSort(
    fields,
    keys,
    flagsFor(keys, "sort", "descending", descending),
    flagsFor(keys, "sort", "nullsLast", nullsLast),
  );
  return locale === null ? step : { ...step, locale: knownLocale(locale) };
}

/** An object of named keys holds expressions and names. One of options holds neither, but for a locale after some key. */
function isSortOptions(last: unknown, count: number): boolean {
  const isKey = ([name, value]: [string, unknown]): boolean =>
    value instanceof Expression || (typeof value === "string" && (name !== "locale" || count === 1));
  return isPlainObject(last) && !Object.entries(last).some(isKey);
}

function knownLocale(locale: string): string {
  try {
    if (Intl.Collator.supportedLocalesOf(locale).length > 0) return locale;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
  throw new SchemaError(`sort: this host has no rules for the locale ${describeValue(locale)}`);
}

/** A sort that keeps its first `k` rows. Nulls come last either way. */
export function readTop(
  verb: "topK" | "bottomK",
  k: number,
  options: TopOptions<Dtypes>,
  fields: Fields,
): SortStep {
  const limit = readParameter(verb, required("k", "count"), k);
  const { by, reverse } = knownOptions<keyof TopOptions<Dtypes>>(verb, ["by", "reverse"], options);
  const keys = atLeastOne(by === undefined ? [] : inputNodes([by], fields), `${verb}'s by`);
  const flags = readParameter(
    verb,
    optional("reverse", "flags", false),
    reverse as TopOptions<Dtypes>["reverse"],
  );
  const descending = flagsFor(keys, verb, "reverse", flags).map((flag) => flag !== (verb === "topK"));
  return {
    ...checkSort(
      fields,
      keys,
      descending,
      keys.map(() => true),
    ),
    limit,
  };
}
