import {
  datetimeIn,
  decimalOf,
  type Dtype,
  enumFromList,
  type Fields,
  type Kind,
  listOf,
  structOf,
  toDtypes,
  withNullability,
} from "../../core/dtype.js";
import { looseName } from "../../io/csv/find-header.js";
import { quoteName } from "../../io/place.js";
import { compareText } from "../../kernels/compare-text.js";
import { WIDER } from "../../plan/widen.js";
import { groupedBy } from "../groups.js";
import type { FileProfile, Profile, Profiles } from "./profile.js";

export interface Merging {
  /** The most values that text may have to become an enum. */
  readonly mostTexts: number;
  warn(message: string): void;
}

/** The kind that holds the values of both, if there is one. */
export function commonKind(a: Kind, b: Kind): Kind | undefined {
  if (a === b) return a;
  if ([a, b].every((kind) => kind === "str" || kind === "enum")) return "str";
  // A file's decimals can be read as floats, but not its floats as decimals.
  if ([a, b].every((kind) => kind === "decimal" || kind === "f64")) return "f64";
  const choice = WIDER[`${a} ${b}` as keyof typeof WIDER] as string | undefined;
  return choice === "first" ? a : choice === "second" ? b : undefined;
}

/**
 * Under a schema a CSV header matches in any letter case and with stray spaces, so such names are one column.
 * Other formats match exactly, so their spelling wins.
 */
export function withCommonNames(files: readonly FileProfile[]): Profiles[] {
  const exactNames = files.flatMap(({ columns, isCsv }) => (isCsv ? [] : [...columns.keys()]));
  const spellings = new Map(exactNames.map((name) => [looseName(name), name]));
  const namesakes = files.flatMap(({ columns }) => [...groupedBy([...columns.keys()], looseName)]);
  // A file that has both `a` and `A` tells them apart.
  const distinct = new Set(namesakes.flatMap(([loose, names]) => (names.length > 1 ? loose : [])));
  function spelling(name: string): string {
    const loose = looseName(name);
    if (distinct.has(loose) || loose === "") return name;
    if (!spellings.has(loose)) spellings.set(loose, name.trim());
    return spellings.get(loose)!;
  }
  return files.map(({ columns, isCsv }) =>
    isCsv ? new Map(Array.from(columns, ([name, profile]) => [spelling(name), profile])) : columns,
  );
}

/** One schema for all the files, with columns in order of first appearance. */
export function mergeProfiles(files: readonly Profiles[], merging: Merging, prefix = ""): Fields {
  const fields = new Map<string, Dtype>();
  for (const name of new Set(files.flatMap((profiles) => [...profiles.keys()]))) {
    const present = files.flatMap((profiles) => profiles.get(name) ?? []);
    const telling = withoutNullTexts(present);
    fields.set(name, mergeNullable(telling, telling.length < files.length, merging, prefix + name));
  }
  return fields;
}

function mergeNullable(
  profiles: readonly Profile[],
  isAbsent: boolean,
  merging: Merging,
  path: string,
): Dtype {
  const nullable = isAbsent || profiles.some((profile) => profile.nullable);
  return withNullability(mergeColumn(profiles, merging, path), nullable);
}

/** On its own a column of nothing but `NA` is text. Beside another file's numbers or dates it is null. */
function withoutNullTexts(profiles: readonly Profile[]): readonly Profile[] {
  const others = profiles.filter(({ hasOnlyNullTexts, count }) => !hasOnlyNullTexts || count === 0);
  const areValues =
    others.some(({ kind }) => kind !== "str") &&
    others.every(({ kind, count }) => kind !== "str" || count === 0);
  return areValues ? others : profiles;
}

function mergeColumn(present: readonly Profile[], merging: Merging, path: string): Dtype {
  const profiles = present.filter(({ kind, count }) => kind !== "str" || count > 0);
  if (profiles.length === 0) {
    merging.warn(`column ${quoteName(path)} has no values, so str is a guess`);
    return "str";
  }
  const [first] = profiles;
  const stranger = profiles.find((profile) => commonKind(first.kind, profile.kind) === undefined);
  if (stranger !== undefined) {
    const kinds = `${first.kind} in ${first.file} but ${stranger.kind} in ${stranger.file}`;
    merging.warn(`column ${quoteName(path)} is ${kinds}, so it becomes str`);
    return "str";
  }
  const kind = profiles.reduce((wide, profile) => commonKind(wide, profile.kind)!, first.kind);
  const long = profiles.find(({ hasLong }) => hasLong);
  if (kind === "f64" && long !== undefined) {
    const reason = `has floats, and in ${long.file} integers that a float would round`;
    merging.warn(`column ${quoteName(path)} ${reason}, so it becomes str`);
    return "str";
  }
  const exact = profiles.find((profile) => profile.kind === "decimal");
  if (kind === "f64" && exact !== undefined) {
    const reason = `is decimal in ${exact.file} but has floats elsewhere, so it becomes f64, which is not exact`;
    merging.warn(`column ${quoteName(path)} ${reason}`);
  }
  switch (kind) {
    case "list":
      return listOf(
        mergeNullable(
          profiles.map(({ item }) => item!),
          false,
          merging,
          `${path}[]`,
        ),
      );
    case "decimal":
      return decimalOf(profiles.reduce((most, { scale }) => Math.max(most, scale), 0));
    case "datetime":
      // The instants are the same in any zone.
      return datetimeIn(profiles.every(({ zone }) => zone === first.zone) ? first.zone : null);
    case "struct": {
      const members = profiles.map(({ fields }) => fields);
      return structOf(toDtypes(mergeProfiles(members, merging, `${path}.`)));
    }
    case "str":
    case "enum":
      return textDtype(profiles, merging.mostTexts);
    case "i64":
    case "u32":
    case "f64":
    case "bool":
    case "date":
    case "duration":
      return kind;
  }
}

/** Text in which no value repeats is a name or a note, however short the file. */
function textDtype(profiles: readonly Profile[], mostTexts: number): Dtype {
  if (profiles.some(({ texts }) => texts === undefined)) return "str";
  const values = new Set(profiles.flatMap(({ texts }) => [...texts!]));
  const count = profiles.reduce((sum, profile) => sum + profile.count, 0);
  return values.size <= mostTexts && values.size < count
    ? enumFromList([...values].sort(compareText))
    : "str";
}
