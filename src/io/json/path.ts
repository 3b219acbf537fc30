import { type Requirement, TEXTS } from "../check-options.js";
import { quoteName } from "../place.js";
import { typoHint } from "../typos.js";

export const PATH: Requirement = [
  "a key, or an array of keys",
  (value: unknown): boolean => typeof value === "string" || TEXTS[1](value),
];

const MOST_LISTED_KEYS = 12;

/** A path as it is written in options. */
export function showPath(keys: readonly string[]): string {
  return JSON.stringify(keys.length === 1 ? keys[0] : keys);
}

/** Looks through the keys of one object for the next step of a path, and can say what it found instead. */
export class KeySearch {
  isFound = false;
  /** How many keys of the path led to the object. */
  readonly steps: number;
  readonly line: number;
  readonly #path: readonly string[];
  readonly #keys: string[] = [];

  constructor(path: readonly string[], steps: number, line: number) {
    this.#path = path;
    this.steps = steps;
    this.line = line;
  }

  isWanted(key: string): boolean {
    if (this.#keys.length <= MOST_LISTED_KEYS) this.#keys.push(key);
    return key === this.#path[this.steps];
  }

  /** Why the path goes no further, once the object has ended. */
  failure(): string {
    const [path, steps, keys] = [this.#path, this.steps, this.#keys];
    const listed = keys.map((key, index) => (index < MOST_LISTED_KEYS ? quoteName(key) : "…")).join(", ");
    const own = keys.length === 0 ? "it is empty" : `its keys are ${listed}`;
    if (steps === path.length) return `${wrongValue(path, steps, "an object")}; ${own}`;
    const parts = path[steps].split(/[./]/).filter((part) => part !== "" && part !== "$");
    const hint =
      parts[0] !== path[steps] && keys.includes(parts[0])
        ? `; a key is taken as it is, so try ${showPath(path.toSpliced(steps, 1, ...parts))}`
        : typoHint(path[steps], keys);
    const object = steps === 0 ? "the object" : `the object at ${showPath(path.slice(0, steps))}`;
    return `${NOT_RECORDS}: ${object} has no key ${quoteName(path[steps])}; ${own}${hint}`;
  }
}

const NOT_RECORDS = "the option path does not lead to an array of records";

/** Why a value that the first `steps` keys lead to is of no use. */
export function wrongValue(path: readonly string[], steps: number, found: string): string {
  const place = steps === 0 ? "the value here" : `the value at ${showPath(path.slice(0, steps))}`;
  return `${NOT_RECORDS}: ${place} is ${found}, not ${steps === path.length ? "an array" : "an object"}`;
}
