import type { Column, ListColumn, TextColumn } from "../../columns/column.js";
import { type Dtype, isNullable, type Kind, kindOf, scaleOf, zoneOf } from "../../core/dtype.js";
import { type AnyFileOptions, scanFile } from "../../io/any-file.js";
import { isUsualNull } from "../../io/csv/sorts.js";
import { itemOf, membersOf } from "../../io/members.js";
import type { ReadWarning } from "../../io/options.js";

/** What one file shows of one column, or of one part of a struct or a list. */
export interface Profile {
  readonly file: string;
  readonly kind: Kind;
  /** The scale of a decimal, and the zone of a datetime. */
  readonly scale: number;
  readonly zone: string | null;
  readonly nullable: boolean;
  /** How many values are not null. With none, the dtype of a text file's column is only a default. */
  count: number;
  /** Whether it has an integer that a float may not hold. */
  hasLong: boolean;
  /** Whether all its texts are like `NA`, which a CSV column of any other dtype reads as null. */
  hasOnlyNullTexts: boolean;
  /** The distinct texts, until there are too many for an enum. */
  texts: Set<string> | undefined;
  readonly fields: Profiles;
  readonly item: Profile | undefined;
}

export type Profiles = Map<string, Profile>;

export interface FileProfile {
  readonly file: string;
  readonly rows: number;
  readonly columns: Profiles;
  /** The names of columns that the file holds and that were left out, as no dtype holds them. */
  readonly leftOut: ReadonlySet<string>;
  readonly isCsv: boolean;
}

/** Reads every row of a file in bounded memory. */
export async function profileFile(
  file: string,
  options: AnyFileOptions,
  mostTexts = 0,
): Promise<FileProfile> {
  let profiles: Profiles | undefined;
  let isCsv = false;
  let rows = 0;
  const leftOut = new Set<string>();
  const onWarning = (warning: ReadWarning): void => {
    if (warning.column !== undefined) leftOut.add(warning.column);
    options.onWarning?.(warning);
  };
  // No other format has guesses to tell of.
  for await (const table of scanFile(file, { ...options, onWarning, onGuess: () => (isCsv = true) })) {
    rows += table.height;
    profiles ??= blankProfiles(file, table.fields, true);
    for (const [name, profile] of profiles) observe(profile, table.columns.get(name)!, null, mostTexts);
  }
  const readsUsualNulls = isCsv && options.nullValues === undefined;
  for (const profile of profiles!.values()) profile.hasOnlyNullTexts &&= readsUsualNulls;
  // The warnings about columns that were read are of other things.
  for (const name of profiles!.keys()) leftOut.delete(name);
  return { file, rows, columns: profiles!, leftOut, isCsv };
}

function blankProfiles(file: string, fields: Iterable<[string, Dtype]>, areColumns: boolean): Profiles {
  return new Map(Array.from(fields, ([name, dtype]) => [name, blankProfile(file, dtype, areColumns)]));
}

/** The profile of a dtype before any value is seen. */
export function blankProfile(file: string, dtype: Dtype, isColumn: boolean): Profile {
  const [kind, item] = [kindOf(dtype), itemOf(dtype)];
  return {
    file,
    kind,
    scale: scaleOf(dtype),
    zone: zoneOf(dtype),
    nullable: isNullable(dtype),
    count: 0,
    hasLong: false,
    hasOnlyNullTexts: kind === "str" && isColumn,
    texts: kind === "str" ? new Set() : undefined,
    fields: blankProfiles(file, membersOf(dtype) ?? [], false),
    item: item && blankProfile(file, item, false),
  };
}

/** `within` marks the rows whose enclosing structs and lists are not null. */
function observe(profile: Profile, column: Column, within: Uint8Array | null, mostTexts: number): void {
  const present = within?.map((mark, row) => mark & (column.validity?.[row] ?? 1)) ?? column.validity;
  profile.count += present?.reduce((count, mark) => count + mark, 0) ?? column.length;
  switch (column.storage) {
    case "struct":
      for (const [name, field] of profile.fields)
        observe(field, column.fields.get(name)!, present, mostTexts);
      return;
    case "list":
      return observe(profile.item!, column.items, present && itemsPresent(column, present), mostTexts);
    case "int":
      profile.hasLong ||= column.values instanceof BigInt64Array && profile.kind === "i64";
      return;
    case "text":
      return observeTexts(profile, column, present, mostTexts);
    case "float":
    case "bool":
      return;
    default:
      return column satisfies never;
  }
}

function itemsPresent({ offsets, items }: ListColumn, present: Uint8Array): Uint8Array {
  const marks = new Uint8Array(items.length);
  for (let row = 0; row < present.length; row++) marks.fill(present[row], offsets[row], offsets[row + 1]);
  return marks;
}

function observeTexts(
  profile: Profile,
  column: TextColumn,
  present: Uint8Array | null,
  mostTexts: number,
): void {
  profile.hasOnlyNullTexts &&= column.dictionary.every((text) => isUsualNull(text.trim()));
  for (let row = 0; row < column.length && profile.texts !== undefined; row++) {
    if (present?.[row] !== 0) profile.texts.add(column.dictionary[column.values[row]]);
    if (profile.texts.size > mostTexts) profile.texts = undefined;
  }
}
