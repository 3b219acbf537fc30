import { describeValue } from "../core/describe-value.js";
import type { Dtypes, Fields } from "../core/dtype.js";
import { SchemaError } from "../core/errors.js";
import { isPlainObject } from "../core/records.js";
import { optional, required } from "../ops/parameter.js";
import type { ExprNode } from "../plan/expr-node.js";
import type { JoinKind } from "../plan/steps/join.js";
import type { UniqueStep } from "../plan/steps/unique.js";
import { atLeastOne } from "../plan/verbs/expression-verbs.js";
import { JOIN_KEEPS } from "../plan/verbs/join.js";
import { PIVOT_AGGREGATES } from "../plan/verbs/reshape-verbs.js";
import type { SortOptions, UniqueOptions } from "../types/ordering.js";
import { Expression } from "./expression.js";
import { inputNodes } from "./inputs.js";
import { knownOptions, readNames, readOptions, readParameter } from "./parameters.js";

const SORT_OPTIONS: Record<keyof SortOptions, true> = {
  descending: true,
  nullsLast: true,
  maintainOrder: true,
};

export function readSort(
  args: readonly unknown[],
  fields: Fields,
): [keys: ExprNode[], descending: boolean[], nullsLast: boolean[]] {
  const last = args.at(-1);
  // An object of named keys holds expressions and names; an object of options holds neither.
  const hasOptions =
    last === undefined ||
    (isPlainObject(last) &&
      !Object.values(last).some((value) => value instanceof Expression || typeof value === "string"));
  const options = knownOptions(
    "sort",
    Object.keys(SORT_OPTIONS) as (keyof SortOptions)[],
    hasOptions ? last : undefined,
  );
  const keys = inputNodes(hasOptions ? args.slice(0, -1) : args, fields);
  const flags = (name: keyof typeof options): boolean[] => {
    const given = options[name];
    if (Array.isArray(given) && given.length !== keys.length) {
      throw new SchemaError(`sort: ${name} has ${given.length} flags for ${keys.length} keys`);
    }
    return keys.map((_, index) =>
      readParameter(
        "sort",
        optional(name, "flag", false),
        (Array.isArray(given) ? given[index] : given) as boolean,
      ),
    );
  };
  return [keys, flags("descending"), flags("nullsLast")];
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
): [subset: readonly string[] | null, keep: UniqueStep["keep"]] {
  const hasOptions = args.at(-1) === undefined || isPlainObject(args.at(-1));
  const { subset, keep } = readOptions(
    "unique",
    [
      optional("subset", "names", null),
      optional("keep", ["first", "last", "any", "none"], "first"),
      optional("maintainOrder", "flag", true),
    ],
    hasOptions ? (args.at(-1) as UniqueOptions<Dtypes>) : undefined,
  );
  const named = [...(hasOptions ? args.slice(0, -1) : args), ...(subset === null ? [] : [subset])];
  return [
    named.length === 0 ? null : atLeastOne(readNames("unique", named), "unique"),
    keep === "any" ? "first" : keep,
  ];
}

const ON = optional("on", "names", null);
const INDEX = optional("index", "names", null);

export const JOIN_OPTIONS = [
  ON,
  optional("leftOn", "names", null),
  optional("rightOn", "names", null),
  optional("how", Object.keys(JOIN_KEEPS) as JoinKind[], "inner"),
  optional("suffix", "text", "_right"),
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
