import type { Dtype } from "../core/dtype.js";
import { SchemaError } from "../core/errors.js";
import type { Scalar } from "../core/scalar.js";
import type { Span } from "../core/span.js";

/** A plain value that an operation or a verb takes. Its check, its type and its text all follow from this. */
export interface Parameter {
  readonly name: string;
  /** A kind of value, or the texts that are allowed. */
  readonly accepts: ParameterKind | readonly string[];
  /** A parameter without a fallback is required. */
  readonly fallback?: string | number | boolean | null;
}

export function required<const Name extends string, const Accepts extends Parameter["accepts"]>(
  name: Name,
  accepts: Accepts,
): { readonly name: Name; readonly accepts: Accepts } {
  return { name, accepts };
}

export function optional<
  const Name extends string,
  const Accepts extends Parameter["accepts"],
  const Fallback,
>(
  name: Name,
  accepts: Accepts,
  fallback: Fallback,
): { readonly name: Name; readonly accepts: Accepts; readonly fallback: Fallback } {
  return { name, accepts, fallback };
}

/** A regular expression as plain data. */
export interface Pattern {
  readonly source: string;
  readonly flags: string;
}

/** `"15m"` is 15 of `"m"`. */
export interface Interval {
  readonly count: number;
  readonly unit: "us" | "ms" | "s" | "m" | "h" | "d" | "w" | "mo" | "q" | "y";
}

/** What a user writes for a parameter, and the plain data that a plan holds of it. */
interface Written<Given, Held = Given> {
  readonly given: Given;
  readonly held: Held;
}

type Literal = number | bigint | string | boolean | Date | null;

interface ParameterKinds {
  integer: Written<number>;
  /** 0 or more. */
  count: Written<number>;
  /** 1 or more. */
  size: Written<number>;
  /** From 0 to 1. */
  fraction: Written<number>;
  number: Written<number>;
  text: Written<string>;
  flag: Written<boolean>;
  dtype: Written<Dtype>;
  function: Written<(value: never) => unknown>;
  pattern: Written<string | RegExp, string | Pattern>;
  interval: Written<`${number}${Interval["unit"]}`, Interval>;
  span: Written<string, Span>;
  /** A number, or a duration or a decimal as text. */
  distance: Written<number | bigint | string>;
  zone: Written<string>;
  /** A time zone, or null for none. */
  anyZone: Written<string | null>;
  /** One flag for all keys, or one for each. */
  flags: Written<boolean | readonly boolean[]>;
  texts: Written<readonly string[]>;
  // These three are literals until the call is checked, and then scalars of the dtype that its result function says.
  literal: Written<Literal, { readonly value: Scalar }>;
  list: Written<readonly Literal[], readonly Scalar[]>;
  literals: Written<Literal | readonly Literal[], readonly Scalar[]>;
  /** An expression over `element()`. The call holds it checked, in the option `body`. */
  body: Written<object, unknown>;
  /** More keys, which follow the other operands. The call holds their number. */
  keys: Written<unknown, number>;
  /** A verb puts the names in place of a selector before it reads them. */
  names: Written<string | object, readonly string[]>;
}

export type ParameterKind = keyof ParameterKinds;

type TypeOf<P extends Parameter, Side extends keyof Written<unknown>> = P["accepts"] extends ParameterKind
  ? (ParameterKinds[P["accepts"]] & Written<unknown>)[Side]
  : P["accepts"][number];

/** What a user may write for a parameter. */
export type Given<P extends Parameter> =
  TypeOf<P, "given"> | (P extends { fallback: unknown } ? undefined : never);

/** What a parameter holds once it is checked. */
export type Held<P extends Parameter> = TypeOf<P, "held"> | (P extends { fallback: null } ? null : never);

/** The object of options that a user may write. */
export type GivenOptions<P extends Parameter> = {
  readonly [Each in P as Each extends { fallback: unknown } ? never : Each["name"]]: Given<Each>;
} & { readonly [Each in P as Each extends { fallback: unknown } ? Each["name"] : never]?: Given<Each> };

export type HeldOptions<P extends Parameter> = { readonly [Each in P as Each["name"]]: Held<Each> };

/** The checked parameters and settings of any call, by name. */
export type Options = Readonly<Record<string, unknown>>;

/** One flag for each key, from one for all or one for each. */
export function flagsFor(
  keys: readonly unknown[],
  owner: string,
  name: string,
  given: boolean | readonly boolean[],
): boolean[] {
  if (typeof given === "boolean") return keys.map(() => given);
  if (given.length === keys.length) return [...given];
  throw new SchemaError(`${owner}: ${name} has ${given.length} flags for ${keys.length} keys`);
}
