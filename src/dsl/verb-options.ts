import { describeValue } from "../core/describe-value.js";
import type { Fields } from "../core/dtype.js";
import { SchemaError } from "../core/errors.js";
import { isPlainObject } from "../core/records.js";
import type { ExprNode } from "../plan/expr-node.js";
import type { UniqueStep } from "../plan/step.js";
import { atLeastOne } from "../plan/verbs/expression-verbs.js";
import { JOIN_SIDES, type JoinRequest } from "../plan/verbs/join.js";
import { PIVOT_AGGREGATES, type PivotRequest, type UnpivotRequest } from "../plan/verbs/reshape-verbs.js";
import { Expression } from "./expression.js";
import { inputNodes } from "./inputs.js";
import { knownOptions, readNames, readOptionalNames, readParameter } from "./parameters.js";

export function readSort(
  args: readonly unknown[],
  fields: Fields,
): { keys: ExprNode[]; descending: boolean[]; nullsLast: boolean[] } {
  const last = args.at(-1);
  // An object of named keys holds expressions and names; an object of options holds neither.
  const hasOptions =
    last === undefined ||
    (isPlainObject(last) &&
      !Object.values(last).some((value) => value instanceof Expression || typeof value === "string"));
  const options = knownOptions("sort", ["descending", "nullsLast"], hasOptions ? last : undefined);
  const keys = inputNodes(hasOptions ? args.slice(0, -1) : args, fields);
  const flags = (name: keyof typeof options): boolean[] => {
    const given = options[name];
    if (Array.isArray(given) && given.length !== keys.length) {
      throw new SchemaError(`sort: ${name} has ${given.length} flags for ${keys.length} keys`);
    }
    return keys.map((_, index) =>
      readParameter(
        "sort",
        { name, accepts: "flag", fallback: false },
        Array.isArray(given) ? given[index] : given,
      ),
    );
  };
  return { keys, descending: flags("descending"), nullsLast: flags("nullsLast") };
}

export function readUnique(args: readonly unknown[]): {
  subset: readonly string[] | null;
  keep: UniqueStep["keep"];
} {
  const hasOptions = args.at(-1) === undefined || isPlainObject(args.at(-1));
  const options = knownOptions(
    "unique",
    ["subset", "keep", "maintainOrder"],
    hasOptions ? args.at(-1) : undefined,
  );
  const named = [
    ...(hasOptions ? args.slice(0, -1) : args),
    ...(options.subset === undefined ? [] : [options.subset]),
  ];
  const keep = readParameter<UniqueStep["keep"] | "any">(
    "unique",
    { name: "keep", accepts: ["first", "last", "any", "none"], fallback: "first" },
    options.keep,
  );
  return {
    subset: named.length === 0 ? null : atLeastOne(readNames("unique", named), "unique"),
    keep: keep === "any" ? "first" : keep,
  };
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
      readParameter<string>("rename", { name: `the new name of '${old}'`, accepts: "text" }, name),
    ]),
  );
}

export function readJoin(given: unknown): JoinRequest {
  const options = knownOptions("join", ["on", "leftOn", "rightOn", "how", "suffix"], given);
  return {
    how: readParameter(
      "join",
      { name: "how", accepts: Object.keys(JOIN_SIDES), fallback: "inner" },
      options.how,
    ),
    on: readOptionalNames("join", options.on),
    leftOn: readOptionalNames("join", options.leftOn),
    rightOn: readOptionalNames("join", options.rightOn),
    suffix: readParameter("join", { name: "suffix", accepts: "text", fallback: "_right" }, options.suffix),
  };
}

export function readUnpivot(given: unknown): UnpivotRequest {
  const options = knownOptions("unpivot", ["on", "index", "variableName", "valueName"], given);
  return {
    on: readOptionalNames("unpivot", options.on),
    index: readOptionalNames("unpivot", options.index) ?? [],
    variableName: readParameter(
      "unpivot",
      { name: "variableName", accepts: "text", fallback: "variable" },
      options.variableName,
    ),
    valueName: readParameter(
      "unpivot",
      { name: "valueName", accepts: "text", fallback: "value" },
      options.valueName,
    ),
  };
}

export function readPivot(given: unknown): PivotRequest {
  const options = knownOptions("pivot", ["on", "index", "values", "aggregateFunction"], given);
  return {
    on: readOptionalNames("pivot", options.on) ?? [],
    index: readOptionalNames("pivot", options.index),
    values: readOptionalNames("pivot", options.values),
    aggregateFunction: readParameter(
      "pivot",
      { name: "aggregateFunction", accepts: PIVOT_AGGREGATES, fallback: null },
      options.aggregateFunction,
    ),
  };
}
