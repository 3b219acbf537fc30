import { describeValue } from "../core/describe-value.js";
import { isDtype } from "../core/dtype.js";
import { SchemaError } from "../core/errors.js";
import * as messages from "../core/messages.js";
import { didYouMean } from "../core/nearest.js";
import { isPlainObject } from "../core/records.js";
import { say } from "../core/say.js";
import type { Parameter, ParameterKind } from "../ops/rule.js";
import { literalOf } from "./literal.js";

/** A verb's option may also take one column name or several. */
type Option = Omit<Parameter, "accepts"> & { readonly accepts: Parameter["accepts"] | "names" };

/** What a parameter must be, the test of that, and how a value that passes becomes plain data. */
type Requirement = readonly [
  words: string,
  holds: (value: unknown) => boolean,
  read?: (value: never) => unknown,
];

const INTERVAL = /^([1-9]\d{0,8})(us|ms|s|m|h|d|w|mo|q|y)$/;

const REQUIREMENTS: Record<ParameterKind, Requirement> = {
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

/** Checks one plain argument of `owner`. Undefined takes the parameter's fallback. */
export function readParameter<Value>(
  owner: string,
  { name, accepts, fallback }: Option,
  value: unknown,
): Value {
  if (value === undefined && fallback !== undefined) return fallback as Value;
  if (accepts === "names") return readNames(owner, value) as Value;
  const [words, holds, read]: Requirement =
    typeof accepts === "string"
      ? REQUIREMENTS[accepts]
      : [`one of "${accepts.join('", "')}"`, (given) => accepts.includes(given as string)];
  if (!holds(value)) throw new SchemaError(`${owner}: ${name} must be ${words}, not ${describeValue(value)}`);
  return (read === undefined ? value : read(value as never)) as Value;
}

/** Checks an object of options, if there is one, and gives every option a value. */
export function readOptions<Result>(owner: string, options: readonly Option[], given: unknown): Result {
  const known = knownOptions(
    owner,
    options.map(({ name }) => name),
    given,
  );
  return Object.fromEntries(
    options.map((option) => [option.name, readParameter(owner, option, known[option.name])]),
  ) as Result;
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
