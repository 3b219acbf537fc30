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
import { knownOptions, readNames, readOptions, readParameter } from "./parameters.js";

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
    ["descending", "nullsLast", "maintainOrder"],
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
        { name, accepts: "flag", fallback: false },
        Array.isArray(given) ? given[index] : given,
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
      readParameter<string>("rename", { name: `the new name of '${old}'`, accepts: "text" }, name),
    ]),
  );
}

export function readUnique(args: readonly unknown[]): {
  subset: readonly string[] | null;
  keep: UniqueStep["keep"];
} {
  const hasOptions = args.at(-1) === undefined || isPlainObject(args.at(-1));
  const { subset, keep } = readOptions<{ subset: string[] | null; keep: UniqueStep["keep"] | "any" }>(
    "unique",
    [
      { name: "subset", accepts: "names", fallback: null },
      { name: "keep", accepts: ["first", "last", "any", "none"], fallback: "first" },
      { name: "maintainOrder", accepts: "flag", fallback: true },
    ],
    hasOptions ? args.at(-1) : undefined,
  );
  const named = [...(hasOptions ? args.slice(0, -1) : args), ...(subset === null ? [] : [subset])];
  return {
    subset: named.length === 0 ? null : atLeastOne(readNames("unique", named), "unique"),
    keep: keep === "any" ? "first" : keep,
  };
}

export function readJoin(given: unknown): JoinRequest {
  return readOptions(
    "join",
    [
      { name: "on", accepts: "names", fallback: null },
      { name: "leftOn", accepts: "names", fallback: null },
      { name: "rightOn", accepts: "names", fallback: null },
      { name: "how", accepts: Object.keys(JOIN_SIDES), fallback: "inner" },
      { name: "suffix", accepts: "text", fallback: "_right" },
    ],
    given,
  );
}

export function readUnpivot(given: unknown): UnpivotRequest {
  return readOptions(
    "unpivot",
    [
      { name: "on", accepts: "names", fallback: null },
      { name: "index", accepts: "names", fallback: null },
      { name: "variableName", accepts: "text", fallback: "variable" },
      { name: "valueName", accepts: "text", fallback: "value" },
    ],
    given,
  );
}

export function readPivot(given: unknown): PivotRequest {
  return readOptions(
    "pivot",
    [
      { name: "on", accepts: "names", fallback: null },
      { name: "index", accepts: "names", fallback: null },
      { name: "values", accepts: "names", fallback: null },
      { name: "aggregateFunction", accepts: PIVOT_AGGREGATES, fallback: null },
    ],
    given,
  );
}
