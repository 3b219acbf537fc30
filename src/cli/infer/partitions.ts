import { type Primitive, PRIMITIVES } from "../../core/dtype.js";
import { partitionDtype, partitionOf, partitionValue } from "../../io/hive.js";
import { shownPath } from "../paths.js";
import { blankProfile, type FileProfile, type Profile, type Profiles } from "./profile.js";

/**
 * Adds to the `columns` of each file those that it has only in the names of its folders, and gives their
 * `keys`. Folders above the working directory are no part of a table.
 */
export function withPartitions(
  files: readonly FileProfile[],
  columns: readonly Profiles[],
): { profiles: Profiles[]; keys: string[] } {
  const partitions = files.map(({ file, leftOut }, index) => {
    const isHeld = (key: string): boolean => columns[index].has(key) || leftOut.has(key);
    return new Map([...partitionOf(shownPath(file))].filter(([key]) => !isHeld(key)));
  });
  const keys = [...new Set(partitions.flatMap((partition) => [...partition.keys()]))];
  const dtypes = new Map(
    keys.map((key) => {
      const texts = partitions.map((partition) => partition.get(key) ?? null);
      return [key, heldDtype(key, columns, texts) ?? partitionDtype(texts)];
    }),
  );
  const profiles = files.map((file, index) => {
    const all = new Map(columns[index]);
    for (const [key, text] of partitions[index]) all.set(key, profileOf(file, text, dtypes.get(key)!));
    return all;
  });
  return { profiles, keys };
}

/** The dtype of the column in files that do hold it, if the others' folders fit that. */
function heldDtype(
  key: string,
  columns: readonly Profiles[],
  texts: readonly (string | null)[],
): Primitive | undefined {
  const held = columns.find((profiles) => profiles.get(key)?.count)?.get(key);
  const dtype = PRIMITIVES.find((primitive) => primitive === held?.kind);
  return dtype && texts.every((text) => partitionValue(text, dtype) !== undefined) ? dtype : undefined;
}

function profileOf({ file, rows }: FileProfile, text: string | null, dtype: Primitive): Profile {
  const value = partitionValue(text, dtype);
  return {
    ...blankProfile(file, dtype, false),
    nullable: value === null,
    // A folder has its value even if its file has no rows.
    count: value === null ? 0 : Math.max(rows, 1),
    hasLong: dtype === "i64" && typeof value === "bigint",
    texts: new Set(typeof value === "string" ? [value] : []),
  };
}
