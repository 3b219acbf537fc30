import { describeValue } from "../core/describe-value.js";
import { SchemaError } from "../core/errors.js";
import { isPlainObject } from "../core/records.js";
import { typoHint } from "./typos.js";

/** What an option must be: in words for the message, and as a test. */
export type Requirement = readonly [words: string, holds: (value: unknown) => boolean];

export type Requirements<Options> = { readonly [Name in keyof Options]-?: Requirement };

export const BOOLEAN: Requirement = [
  "true or false",
  (value: unknown): boolean => typeof value === "boolean",
];
export const FUNCTION: Requirement = ["a function", (value: unknown): boolean => typeof value === "function"];
export const OBJECT: Requirement = ["an object", isPlainObject];
export const TEXT: Requirement = ["a string", (value: unknown): boolean => typeof value === "string"];
export const TEXTS: Requirement = [
  "an array of strings",
  (value: unknown): boolean => Array.isArray(value) && value.every((item) => typeof item === "string"),
];

export function wholeNumberFrom(least: number): Requirement {
  return [
    `a whole number from ${least}`,
    (value: unknown): boolean =>
      value === Infinity || (Number.isInteger(value) && (value as number) >= least),
  ];
}

export function oneOf(...choices: readonly unknown[]): Requirement {
  return [choices.map(describeValue).join(" or "), (value) => choices.includes(value)];
}

/** The end of a message about an option or a key that is not one of `known`. */
export function nameHint(name: string, known: readonly string[]): string {
  return typoHint(name, known) || `; use one of ${known.toSorted().join(", ")}`;
}

/** Refuses a misspelt or ill-typed option, which would otherwise be ignored without a word. */
export function checkOptions(options: unknown, requirements: Readonly<Record<string, Requirement>>): void {
  if (!isPlainObject(options)) {
    throw new SchemaError(`expected an object of options, not ${describeValue(options)}`);
  }
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined) continue;
    if (!Object.hasOwn(requirements, name)) {
      throw new SchemaError(`unknown option '${name}'${nameHint(name, Object.keys(requirements))}`);
    }
    const [words, holds] = requirements[name];
    if (!holds(value)) throw new SchemaError(`${name} must be ${words}, not ${describeValue(value)}`);
  }
}
