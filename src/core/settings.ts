import { describeValue } from "./describe-value.js";
import { SchemaError } from "./errors.js";
import { didYouMean } from "./nearest.js";
import { isPlainObject } from "./records.js";

/** What `configure` can change. */
export interface Settings {
  /**
   * `"compiled"` (the default) runs generated JavaScript, and interprets where the host forbids
   * `new Function`. `"interpreted"` never attempts it.
   */
  engine: "compiled" | "interpreted";
  /** The most cells, rows times columns, that a join or a pivot may produce. The default is 500 million. */
  maxResultCells: number;
}

const current: Settings = { engine: "compiled", maxResultCells: 500_000_000 };

export const settings: Readonly<Settings> = current;

const REQUIREMENTS: Record<keyof Settings, [words: string, holds: (value: unknown) => boolean]> = {
  engine: ['"compiled" or "interpreted"', (value) => value === "compiled" || value === "interpreted"],
  maxResultCells: ["a positive number", (value) => typeof value === "number" && value > 0],
};

/**
 * Changes settings for the whole program. Those that are left out stay as they are.
 *
 * @example
 * configure({ engine: "interpreted" });
 */
export function configure(changes: { [Name in keyof Settings]?: Settings[Name] | undefined }): void {
  if (!isPlainObject(changes)) {
    throw new SchemaError(`configure takes an object of settings, not ${describeValue(changes)}`);
  }
  const given = Object.entries(changes).filter(([, value]) => value !== undefined);
  for (const [name, value] of given) {
    if (!Object.hasOwn(REQUIREMENTS, name)) {
      throw new SchemaError(`unknown setting '${name}'${didYouMean(name, Object.keys(REQUIREMENTS))}`);
    }
    const [words, holds] = REQUIREMENTS[name as keyof Settings];
    if (!holds(value)) throw new SchemaError(`${name} must be ${words}, not ${describeValue(value)}`);
  }
  Object.assign(current, Object.fromEntries(given));
}
