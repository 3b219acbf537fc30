import { describeValue } from "../core/describe-value.js";
import { isDtype } from "../core/dtype.js";
import { SchemaError } from "../core/errors.js";
import { didYouMean } from "../core/nearest.js";
import { isPlainObject } from "../core/records.js";
import { say } from "../core/say.js";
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
import * as messages from "../core/messages.js";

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
};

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

type AllOptional<T> = { [Name in keyof T]?: T[Name] | undefined };

type Agreeing<Written, Declared> =
  IsSame<AllOptional<Written>, AllOptional<Declared>> extends true
    ? unknown
    : "these are not the options that are declared";

export function readAnyParameter(
  owner: string,
  { name, accepts, fallback }: Parameter,
  value: unknown,
): unknown {
  if (value === undefined && fallback !== undefined) return fallback;
  if (accepts === "names") return readNames(owner, value);
  const [words, holds, read]: Requirement =
    typeof accepts === "string"
      ? REQUIREMENTS[accepts]
      : [`one of "${accepts.join('", "')}"`, (given) => accepts.includes(given as string)];
  if (!holds(value)) throw new SchemaError(`${owner}: ${name} must be ${words}, not ${describeValue(value)}`);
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
    throw new SchemaError(`${owner}: expected a column name, not ${describeValue(name)}`);
  });
}
