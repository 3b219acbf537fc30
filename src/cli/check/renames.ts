import { type Fields, kindOf } from "../../core/dtype.js";
import { TypeframeError } from "../../core/errors.js";
import { nearestName } from "../../core/nearest.js";
import type { AnyFileOptions, Audit } from "../../io/any-file.js";
import { commonKind } from "../infer/merge.js";
import { profileFile, type Profiles } from "../infer/profile.js";

/**
 * Pairs the columns that a file lacks with those that it has gained. The evidence, strongest first: a name that
 * contains the other; the same position and values of the right kind; and values of the right kind alone.
 */
export async function findRenames(
  file: string,
  fields: Fields,
  { names, extra }: Audit,
  options: AnyFileOptions,
): Promise<Map<string, string>> {
  const renames = new Map<string, string>();
  const declared = [...fields.keys()];
  const present = new Set(names);
  const missing = new Set(declared.filter((name) => !present.has(name)));
  const gained = new Set(extra);
  if (missing.size === 0 || gained.size === 0) return renames;

  const profiles = await profilesOf(file, [...gained], options);
  function fits(old: string, name: string): boolean {
    const [kind, profile] = [kindOf(fields.get(old)!), profiles?.get(name)];
    return profile === undefined || profile.count === 0 || commonKind(kind, profile.kind) !== undefined;
  }
  const samePlace = (old: string, name: string): boolean =>
    names[declared.indexOf(old)] === name && fits(old, name);
  for (const isMatch of [areAlike, samePlace, fits]) {
    for (const old of missing) {
      const name = nearestName(
        old,
        [...gained].filter((name) => isMatch(old, name)),
      );
      if (name === undefined) continue;
      if (
        nearestName(
          name,
          [...missing].filter((rival) => isMatch(rival, name)),
        ) !== old
      )
        continue;
      renames.set(old, name);
      missing.delete(old);
      gained.delete(name);
    }
  }
  return renames;
}

/** There are none for a file that cannot be read without its schema. */
async function profilesOf(
  file: string,
  columns: string[],
  options: AnyFileOptions,
): Promise<Profiles | undefined> {
  try {
    return await profileFile(file, { ...options, columns, extraColumns: "ignore", onWarning: () => {} });
  } catch (error) {
    if (error instanceof TypeframeError) return undefined;
    throw error;
  }
}

function areAlike(a: string, b: string): boolean {
  const plain = [a, b].map((name) => name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, ""));
  const [short, long] = plain.sort((x, y) => x.length - y.length);
  return short === long || (short.length > 2 && long.includes(short));
}
