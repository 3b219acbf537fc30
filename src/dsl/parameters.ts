import { describeValue } from "../core/describe-value.js";
import { isDtype } from "../core/dtype.js";
import { parameterProblem, unknownZone } from "../core/dtypes/declare.js";
import { SchemaError } from "../core/errors.js";
import * as messages from "../core/messages.js";
import { didYouMean } from "../core/nearest.js";
import { isPlainObject } from "../core/records.js";
import { say } from "../core/say.js";
import { parseSpan } from "../core/span.js";
import { isZone } from "../core/zone.js";
import type {
  Given,
  GivenOptions,
  Held,
  HeldOptions,
  Options,
  Parameter,
  ParameterKind,
} from "../ops/parameter.js";
import type { IsSame } from "./agreement/compare.js";
import { literalOf } from "./literal.js";

/** What a parameter must be, the test of that, and how a value that passes becomes plain data. */
type Requirement = readonly [
  words: string,
  holds: (value: unknown) => boolean,
  read?: (value: never) => unknown,
];

const INTERVAL = /^([1-9]\d{0,8})(us|ms|s|m|h|d|w|mo|q|y)$/;

const REQUIREMENTS: Record<Exclude<ParameterKind, "names">, Requirement> = {
  integer: ["a whole number", Number.isSafeInteger],
  count: ["a whole number, 0 or more", (value) => Number.isSafeInteger(value) && (value as number) >= 0],
  size: ["a whole number, 1 or more", (value) => Number.isSafeInteger(value) && (value as number) >= 1],
  fraction: ["a number from 0 to 1", (value) => typeof value === "number" && value >= 0 && value <= 1],
  number: ["a number", (value) => typeof value === "number"],
  text: ["a string", (value) => typeof value === "string"],
  flag: ["true or false", (value) => typeof value === "boolean"],
  dtype: ['a dtype, such as "f64"', isDtype],
  function: ["a function", (value) => typeof value === "function"],
  pattern: [
    "a string or a RegExp",
    (value) => typeof value === "string" || value instanceof RegExp,
    (value: string | RegExp) =>
      typeof value === "string" ? value : Object.freeze({ source: value.source, flags: value.flags }),
  ],
  interval: [
    'a count and one of the units us, ms, s, m, h, d, w, mo, q and y, such as "15m"',
    (value) => typeof value === "string" && INTERVAL.test(value),
    (value: string) => Object.freeze({ count: parseInt(value), unit: value.replace(INTERVAL, "$2") }),
  ],
  list: ["an array of values", Array.isArray, (values: unknown[]) => Array.from(values, literalOf)],
  literal: ["a value", (value) => value !== undefined, literalOf],
  literals: [
    "a value or an array of values",
    (value) => value !== undefined,
    (values) => [values].flat().map(literalOf),
  ],
  texts: [
    "an array of strings",
    (value) => isArrayOf(value, "string"),
    (texts: string[]) => Object.freeze([...texts]),
  ],
  flags: [
    "true or false, or an array of those",
    (value) => isArrayOf([value].flat(), "boolean"),
    (flags) => (Array.isArray(flags) ? Object.freeze([...(flags as boolean[])]) : flags),
  ],
  span: [
    'counts of the units us, ms, s, m, h, d, w, mo, q and y, such as "1mo2d"',
    (value) => typeof value === "string" && parseSpan(value) !== undefined,
    parseSpan,
  ],
  distance: [
    'a number, or text such as "5m"',
    (value) => ["number", "bigint", "string"].includes(typeof value),
  ],
  zone: ["the name of a time zone", (value) => typeof value === "string", knownZone],
  anyZone: [
    "the name of a time zone, or null",
    (value) => typeof value === "string" || value === null,
    (zone: string | null) => (zone === null ? null : knownZone(zone)),
  ],
  // `invoke` has turned these two into a node and a count.
  body: [
    "an expression over element()",
    (value) => isPlainObject(value) && Object.isFrozen(value) && "hasSelector" in value,
  ],
  keys: ["names or expressions", Number.isSafeInteger],
};

function isArrayOf(value: unknown, type: "string" | "boolean"): boolean {
  return Array.isArray(value) && Array.from(value).every((item) => typeof item === type);
}

function knownZone(zone: string): string {
  if (!isZone(zone)) throw new SchemaError(unknownZone(zone));
  return zone;
}

// The types of these hold a caller's own signature to the parameters that it reads. At run time, a value may be anything.

/** Checks one plain argument of `owner`. Undefined takes the parameter's fallback. */
export function readParameter<const P extends Parameter>(
  owner: string,
  parameter: P,
  value: Given<P>,
): Held<P> {
  return readAnyParameter(owner, parameter, value) as Held<P>;
}

/** Checks an object of options, if there is one, and gives every option a value. */
export function readOptions<const P extends Parameter, Written>(
  owner: string,
  parameters: readonly P[],
  given: (Written & Agreeing<Written, GivenOptions<P>>) | undefined,
): HeldOptions<P> {
  return readAnyOptions(owner, parameters, given) as HeldOptions<P>;
}

/** Names are compared loosely, since their public type depends on the schema. */
type AllOptional<T> = { [Name in keyof T]?: (string[] extends T[Name] ? "names" : T[Name]) | undefined };

type Agreeing<Written, Declared> =
  IsSame<AllOptional<Written>, AllOptional<Declared>> extends true
    ? unknown
    : "these are not the options that are declared";

export function readAnyParameter(
  owner: string,
  { name, accepts, fallback }: Parameter,
  value: unknown,
): unknown {
  if (value === undefined && fallback !== undefined)
    return accepts === "span" && fallback !== null ? parseSpan(`${fallback}`) : fallback;
  if (accepts === "names") return readNames(owner, value);
  const [words, holds, read]: Requirement =
    typeof accepts === "string"
      ? REQUIREMENTS[accepts]
      : [`one of "${accepts.join('", "')}"`, (given) => accepts.includes(given as string)];
  if (!holds(value)) {
    const cause = accepts === "dtype" ? parameterProblem(value) : undefined;
    throw new SchemaError(
      `${owner}: ${name} must be ${words}, not ${describeValue(value)}${cause ? `: ${cause}` : ""}`,
    );
  }
  return read === undefined ? value : read(value as never);
}

export function readAnyOptions(owner: string, parameters: readonly Parameter[], given: unknown): Options {
  const names = parameters.map(({ name }) => name);
  const known = knownOptions(owner, names, given);
  return Object.fromEntries(
    parameters.map((each) => [each.name, readAnyParameter(owner, each, known[each.name])]),
  );
}

/** Checks that an options object, if there is one, has only these keys. */
export function knownOptions<Name extends string>(
  owner: string,
  names: readonly Name[],
  given: unknown = {},
): { readonly [N in Name]?: unknown } {
  if (!isPlainObject(given))
    throw new SchemaError(`${owner}: expected an object of options, not ${describeValue(given)}`);
  for (const name of Object.keys(given)) {
    if (!names.includes(name as Name))
      throw new SchemaError(say(messages.unknownOption, name) + didYouMean(name, names));
  }
  return given as { readonly [N in Name]?: unknown };
}

/** Reads one column name or an array of them. */
export function readNames(owner: string, given: unknown): string[] {
  return [given].flat(2).map((name) => {
    if (typeof name === "string") return name;
    const isExpression = typeof name === "object" && name !== null && "node" in name;
    throw new SchemaError(
      isExpression
        ? say(messages.computedKey)
        : `${owner}: expected a column name, not ${describeValue(name)}`,
    );
  });
}
