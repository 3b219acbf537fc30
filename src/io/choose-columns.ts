import { type Dtype, dtypeInFull } from "../core/dtype.js";
import { nearestName } from "../core/nearest.js";
import { limitError } from "./limits.js";
import { placeOf, quoteName } from "./place.js";
import type { Reading } from "./reading.js";
import { catchallAt, mayBeMissing, refusalAt } from "./schema-rules.js";

/** A column of the result, and where it is in the file. */
export interface Choice {
  readonly name: string;
  /** Its position among the file's columns. A column that the file lacks has none, and is all null. */
  readonly index: number | undefined;
  /** What the schema asks for, if there is one. */
  readonly dtype: Dtype | undefined;
}

export interface Matching {
  /** Names that are not found as they are match when this gives the same text for both. */
  readonly loosely?: (name: string) => string;
  /** The line of the header. */
  readonly line?: number | undefined;
  /** Ends the message about a missing column. */
  readonly hint?: string;
  /** Ends the message about a repeated name. */
  readonly repeatHint?: string;
}

/** Decides which of a file's columns to read, in the result's order, and records the missing and the extra. */
export function chooseColumns(reading: Reading, names: readonly string[], matching: Matching = {}): Choice[] {
  const { fields, options, problems, limits } = reading;
  const { line, hint = "", repeatHint = "" } = matching;
  if (names.length > limits.maxColumns) {
    throw limitError(limits, "maxColumns", placeOf({ file: reading.input.name, line }));
  }
  const wanted = [...new Set(fields?.keys() ?? options.columns ?? names)];
  const found = [...names];
  if (matching.loosely !== undefined) respell(found, wanted, matching.loosely);
  reading.names = found;

  const [refusal, catchall] = [refusalAt(options, []), catchallAt(options, [])];
  const indexes = new Map<string, number>();
  const isWanted = new Set(wanted);
  for (const [index, name] of found.entries()) {
    if (!indexes.has(name)) indexes.set(name, index);
    else if (isWanted.has(name) || catchall !== undefined) {
      const places = `as columns ${indexes.get(name)! + 1} and ${index + 1}`;
      const reason = `the name is repeated, ${places}; to leave it out, choose the others with columns or a schema${repeatHint}`;
      problems.add("malformed", name, () => ({ line, reason }));
    }
  }
  const extra = found.filter((name) => !isWanted.has(name));
  const choices = wanted.map((name) => ({ name, index: indexes.get(name), dtype: fields?.get(name) }));
  for (const { name, index, dtype } of choices) {
    if (index !== undefined) continue;
    if (dtype !== undefined && mayBeMissing(options, name, dtype)) continue;
    problems.add("missing-column", name, () => {
      const nearest = nearestName(name, extra);
      const suggestion = nearest === undefined ? "" : `; the nearest name in it is ${quoteName(nearest)}`;
      const expected = dtype && dtypeInFull(dtype);
      return { line, expected, reason: `the file has no such column${suggestion}${hint}` };
    });
  }
  for (const name of refusal === undefined ? [] : extra) {
    problems.add("extra-column", name, () => ({ line, reason: refusal! }));
  }
  if (catchall === undefined) return choices;
  // These are read for the catchall to see, and then left out.
  const others = [...new Set(extra)].map((name) => ({
    name,
    index: indexes.get(name),
    dtype: catchall.dtype,
  }));
  return [...choices, ...others];
}

/** Gives each name the spelling of the wanted name that it loosely matches, unless either has an exact match. */
function respell(names: string[], wanted: readonly string[], loosely: (name: string) => string): void {
  const [present, isWanted] = [new Set(names), new Set(wanted)];
  const spellings = new Map<string, string | undefined>();
  for (const name of wanted.filter((name) => !present.has(name))) {
    spellings.set(loosely(name), spellings.has(loosely(name)) ? undefined : name);
  }
  for (const [index, name] of names.entries()) {
    if (!isWanted.has(name)) names[index] = spellings.get(loosely(name)) ?? name;
  }
}
