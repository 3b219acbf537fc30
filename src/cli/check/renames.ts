import { type Fields, kindOf } from "../../core/dtype.js";
import { TypeframeError } from "../../core/errors.js";
import { nearestName } from "../../core/nearest.js";
import type { AnyFileOptions, Audit } from "../../io/any-file.js";
import { folded } from "../../io/typos.js";
import { commonKind } from "../infer/merge.js";
import { profileFile, type Profiles } from "../infer/profile.js";

/**
 * Pairs the columns that a file lacks with those that it has gained. The evidence, strongest first: a name that
 * contains the other; the same position and values of the right kind; and values of the right kind alone.
 */
export async function findRenames(
  file: string,
  fields: Fields,
  audit: Audit,
  options: AnyFileOptions,
): Promise<Map<string, string>> {
  const { names } = audit;
  const renames = renamedFields(fields, audit);
  const declared = [...fields.keys()];
  const present = new Set(names);
  const missing = new Set(declared.filter((name) => !present.has(name)));
  const gained = new Set(names.filter((name) => !fields.has(name)));
  if (missing.size === 0 || gained.size === 0) return renames;

  const profiles = await profilesOf(file, [...gained], options);
  function fits(old: string, name: string): boolean {
    const [kind, profile] = [kindOf(fields.get(old)!), profiles?.get(name)];
    return profile === undefined || profile.count === 0 || commonKind(kind, profile.kind) !== undefined;
  }
  const samePlace = (old: string, name: string): boolean =>
    names[declared.indexOf(old)] === name && fits(old, name);
  for (const isMatch of [areAlike, samePlace, fits]) pairUp(missing, gained, isMatch, renames);
  return renames;
}

/** Whether a file has none of the schema's columns, nor any name like theirs, so that it is no matter of renames. */
export function isUnrelated(fields: Fields, { names }: Audit): boolean {
  // Every name may have changed at once, but a row of data in place of the header has numbers or dates.
  const mayBeRenamed = names.length === fields.size && !names.some((name) => /^-?\d/.test(name));
  if (names.length === 0 || mayBeRenamed) return false;
  const declared = [...fields.keys()];
  return !names.some((name) => fields.has(name) || declared.some((old) => areAlike(old, name)));
}

/** A struct's missing field pairs with a new field of the same struct. */
function renamedFields(fields: Fields, { names, extra, findings }: Audit): Map<string, string> {
  const renames = new Map<string, string>();
  const missing = new Set(
    findings.flatMap(({ kind, column }) =>
      kind === "missing-column" && !fields.has(column!) ? column! : [],
    ),
  );
  const columns = new Set(names);
  const gained = new Set(extra.filter((name) => !columns.has(name)));
  const structOf = (path: string): string => path.slice(0, path.lastIndexOf("."));
  const areSiblings = (old: string, name: string): boolean => structOf(old) === structOf(name);
  for (const isMatch of [areAlike, areSiblings]) pairUp(missing, gained, isMatch, renames);
  return renames;
}

/** Moves to `renames` each matching pair of names that are each other's nearest. */
export function pairUp(
  missing: Set<string>,
  gained: Set<string>,
  isMatch: (old: string, name: string) => boolean,
  renames: Map<string, string>,
): void {
  for (const old of missing) {
    const candidates = [...gained].filter((name) => isMatch(old, name));
    const name = nearestName(old, candidates);
    if (name === undefined) continue;
    const rivals = [...missing].filter((rival) => isMatch(rival, name));
    if (nearestName(name, rivals) !== old) continue;
    renames.set(old, name);
    missing.delete(old);
    gained.delete(name);
  }
}

/** There are none for a file that cannot be read without its schema. */
async function profilesOf(
  file: string,
  columns: string[],
  options: AnyFileOptions,
): Promise<Profiles | undefined> {
  try {
    const quietly = { ...options, columns, extraColumns: "ignore" as const, onWarning: () => {} };
    return (await profileFile(file, quietly)).columns;
  } catch (error) {
    if (error instanceof TypeframeError) return undefined;
    throw error;
  }
}

export function areAlike(a: string, b: string): boolean {
  const [short, long] = [a, b].map(folded).sort((x, y) => x.length - y.length);
  return short === long || (short.length > 2 && long.includes(short));
}
