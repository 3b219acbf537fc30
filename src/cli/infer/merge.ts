import {
  type Dtype,
  enumFromList,
  type Fields,
  type Kind,
  structOf,
  toDtypes,
  withNullability,
} from "../../core/dtype.js";
import { quoteName } from "../../io/place.js";
import { compareText } from "../../kernels/compare-text.js";
import { WIDER } from "../../plan/meet.js";
import type { Profile, Profiles } from "./profile.js";

export interface Merging {
  /** The most values that text may have to become an enum. */
  readonly mostTexts: number;
  warn(message: string): void;
}

/** The kind that holds the values of both, if there is one. */
export function commonKind(a: Kind, b: Kind): Kind | undefined {
  if (a === b) return a;
  if ([a, b].every((kind) => kind === "str" || kind === "enum")) return "str";
  return WIDER[`${a} ${b}` as keyof typeof WIDER];
}

/** One schema for all the files, with columns in order of first appearance. */
export function mergeProfiles(files: readonly Profiles[], merging: Merging, prefix = ""): Fields {
  const fields = new Map<string, Dtype>();
  for (const name of new Set(files.flatMap((profiles) => [...profiles.keys()]))) {
    const present = files.flatMap((profiles) => profiles.get(name) ?? []);
    const nullable = present.length < files.length || present.some((profile) => profile.nullable);
    fields.set(name, withNullability(mergeColumn(present, merging, prefix + name), nullable));
  }
  return fields;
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
  if (kind === "struct") {
    const members = profiles.map(({ fields }) => fields);
    return structOf(toDtypes(mergeProfiles(members, merging, `${path}.`)));
  }
  return kind === "str" || kind === "enum" ? textDtype(profiles, merging.mostTexts) : kind;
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
