import { describeValue } from "../core/describe-value.js";
import { isDtype } from "../core/dtype.js";
import { SchemaError } from "../core/errors.js";
import { say } from "../core/messages.js";
import { didYouMean } from "../core/nearest.js";
import { isPlainObject } from "../core/records.js";
import type { Interval, Parameter, ParameterKind } from "../ops/rule.js";
import { literalOf } from "./literal.js";

/** Says what a parameter must be, and reads a value as plain data or gives undefined. */
type Reader = readonly [words: string, read: (value: unknown) => unknown];

const where = (words: string, holds: (value: unknown) => boolean): Reader => [
  words,
  (value) => (holds(value) ? value : undefined),
];
const wholeFrom =
  (least: number) =>
  (value: unknown): boolean =>
    Number.isSafeInteger(value) && (value as number) >= least;

const READERS: Record<ParameterKind, Reader> = {
  integer: where("a whole number", Number.isSafeInteger),
  count: where("a whole number, 0 or more", wholeFrom(0)),
  size: where("a whole number, 1 or more", wholeFrom(1)),
  fraction: where("a number from 0 to 1", (value) => typeof value === "number" && value >= 0 && value <= 1),
  number: where("a number", (value) => typeof value === "number"),
  text: where("a string", (value) => typeof value === "string"),
  flag: where("true or false", (value) => typeof value === "boolean"),
  dtype: where('a dtype, such as "f64"', isDtype),
  function: where("a function", (value) => typeof value === "function"),
  pattern: ["a string or a RegExp", readPattern],
  interval: ['a count and one of the units us, ms, s, m, h, d, w, mo, q and y, such as "15m"', readInterval],
  list: ["an array of values", (value) => (Array.isArray(value) ? Array.from(value, literalOf) : undefined)],
};

function readPattern(value: unknown): unknown {
  if (value instanceof RegExp) return Object.freeze({ source: value.source, flags: value.flags });
  return typeof value === "string" ? value : undefined;
}

function readInterval(value: unknown): Interval | undefined {
  const parts = typeof value === "string" ? /^([1-9]\d{0,8})(us|ms|s|m|h|d|w|mo|q|y)$/.exec(value) : null;
  return parts ? Object.freeze({ count: Number(parts[1]), unit: parts[2] as Interval["unit"] }) : undefined;
}

/** Checks one plain argument of `owner`. Undefined takes the parameter's fallback. */
export function readParameter<Value>(
  owner: string,
  { name, accepts, fallback }: Parameter,
  value: unknown,
): Value {
  if (value === undefined && fallback !== undefined) return fallback as Value;
  const [words, read] =
    typeof accepts === "string"
      ? READERS[accepts]
      : where(`one of ${accepts.map((choice) => `"${choice}"`).join(", ")}`, (given) =>
          accepts.includes(given as string),
        );
  const result = read(value);
  if (result === undefined)
    throw new SchemaError(`${owner}: ${name} must be ${words}, not ${describeValue(value)}`);
  return result as Value;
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
      throw new SchemaError(say("unknownOption", name) + didYouMean(name, names));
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

export function readOptionalNames(owner: string, given: unknown): string[] | null {
  return given === undefined ? null : readNames(owner, given);
}
