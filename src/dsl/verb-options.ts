import { describeValue } from "../core/describe-value.js";
import type { Dtypes, Fields } from "../core/dtype.js";
import { SchemaError } from "../core/errors.js";
import { isPlainObject } from "../core/records.js";
import { optional, required } from "../ops/parameter.js";
import type { JoinKind } from "../plan/steps/join.js";
import type { UniqueStep } from "../plan/steps/unique.js";
import { atLeastOne } from "../plan/verbs/expression-verbs.js";
import { JOIN_KEEPS } from "../plan/verbs/join.js";
import { PIVOT_AGGREGATES } from "../plan/verbs/reshape-verbs.js";
import type { UniqueOptions } from "../types/ordering.js";
import { readNames, readOptions, readParameter } from "./parameters.js";
import { withChosenNames } from "./selectors.js";

/** The arguments before an object of options, and that object if there is one. */
export function splitOptions<Options>(args: readonly unknown[]): [readonly unknown[], Options | undefined] {
  const hasOptions = args.at(-1) === undefined || isPlainObject(args.at(-1));
  return hasOptions ? [args.slice(0, -1), args.at(-1) as Options] : [args, undefined];
}

/**
 * The options, with names in place of each selector.
 * @param others the options whose selectors choose from other columns than `fields`
 */
export function withNames<Options>(
  options: Options,
  fields: Fields,
  others: Readonly<Record<string, Fields>> = {},
): Options {
  if (!isPlainObject(options)) return options;
  const named = Object.entries(options).map(([name, value]) => [
    name,
    withChosenNames(value, Object.hasOwn(others, name) ? others[name] : fields),
  ]);
  return Object.fromEntries(named) as Options;
}

export function readIndex(verb: string, index: unknown): string {
  return readParameter(verb, required("index", "text"), index as string);
}

/** Polars' `maintainOrder` is accepted and changes nothing, since groups always keep their order. */
export function withoutMaintainOrder(input: unknown): unknown {
  if (!isPlainObject(input)) return input;
  const { maintainOrder, ...keys } = input;
  return typeof maintainOrder === "boolean" ? keys : input;
}

export function readRenaming(given: unknown): Map<string, string> {
  if (!isPlainObject(given))
    throw new SchemaError(`rename takes an object of old and new names, not ${describeValue(given)}`);
  return new Map(
    Object.entries(given).map(([old, name]) => [
      old,
      readParameter("rename", required(`the new name of '${old}'`, "text"), name as string),
    ]),
  );
}

export function readUnique(
  args: readonly unknown[],
  fields: Fields,
): [subset: readonly string[] | null, keep: UniqueStep["keep"]] {
  const [names, options] = splitOptions<UniqueOptions<Dtypes>>(args);
  const { subset, keep } = readOptions(
    "unique",
    [
      optional("subset", "names", null),
      optional("keep", ["first", "last", "any", "none"], "first"),
      optional("maintainOrder", "flag", true),
    ],
    withNames(options, fields),
  );
  const named = [...names, ...(subset === null ? [] : [subset])];
  return [
    named.length === 0 ? null : atLeastOne(readNames("unique", withChosenNames(named, fields)), "unique"),
    keep === "any" ? "first" : keep,
  ];
}

const ON = optional("on", "names", null);
const INDEX = optional("index", "names", null);

const KEYS_AND_SUFFIX = [
  ON,
  optional("leftOn", "names", null),
  optional("rightOn", "names", null),
  optional("suffix", "text", "_right"),
];

export const JOIN_OPTIONS = [
  ...KEYS_AND_SUFFIX,
  optional("how", Object.keys(JOIN_KEEPS) as JoinKind[], "inner"),
  optional("validate", ["m:m", "m:1", "1:m", "1:1"], "m:m"),
  optional("coalesce", "flag", null),
];

export const JOIN_ASOF_OPTIONS = [
  ...KEYS_AND_SUFFIX,
  optional("by", "names", null),
  optional("byLeft", "names", null),
  optional("byRight", "names", null),
  optional("strategy", ["backward", "forward", "nearest"], "backward"),
  optional("tolerance", "distance", null),
  optional("allowExactMatches", "flag", true),
];

const GROUP_BY = optional("groupBy", "names", null);
const CLOSED = ["left", "right", "both", "none"] as const;

export const DYNAMIC_OPTIONS = [
  required("every", "span"),
  optional("period", "span", null),
  optional("offset", "span", null),
  optional("closed", CLOSED, "left"),
  optional("label", ["left", "right", "datapoint"], "left"),
  GROUP_BY,
];

export const ROLLING_OPTIONS = [required("period", "span"), optional("closed", CLOSED, "right"), GROUP_BY];
export const UPSAMPLE_OPTIONS = [required("every", "span"), GROUP_BY];

export const SAMPLE_OPTIONS = [
  optional("fraction", "number", null),
  optional("withReplacement", "flag", false),
  optional("shuffle", "flag", false),
  optional("seed", "integer", null),
];

export const UNPIVOT_OPTIONS = [
  ON,
  INDEX,
  optional("variableName", "text", "variable"),
  optional("valueName", "text", "value"),
];

export const PIVOT_OPTIONS = [
  ON,
  INDEX,
  optional("values", "names", null),
  optional("aggregateFunction", PIVOT_AGGREGATES, null),
];
