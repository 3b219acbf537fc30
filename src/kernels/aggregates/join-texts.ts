import { columnFromScalars } from "../../columns/build.js";
import type { Column, TextColumn } from "../../columns/column.js";
import { type Groups, groupSizes } from "../groups.js";

interface JoinOptions {
  readonly separator: string;
  /** Without it, one null makes its group's text null. */
  readonly ignoreNulls: boolean;
}

/** The texts of each group as one. */
export function joinTexts(column: Column, groups: Groups, { separator, ignoreNulls }: JoinOptions): Column {
  const { values, dictionary, validity } = column as TextColumn;
  const { ids, count, length } = groups;
  const parts = Array.from({ length: count }, (): string[] => []);
  for (let row = 0; row < length; row++) {
    if (validity?.[row] !== 0) parts[ids === null ? 0 : ids[row]].push(dictionary[values[row]]);
  }
  const sizes = groupSizes(groups);
  return columnFromScalars(
    "str",
    parts.map((texts, group) =>
      ignoreNulls || texts.length === sizes[group] ? texts.join(separator) : null,
    ),
  );
}
