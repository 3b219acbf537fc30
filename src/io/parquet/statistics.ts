import type { Column } from "../../columns/column.js";
import { Damage } from "../binary/damage.js";
import type { Content, Statistics } from "../binary/file-column.js";
import { joinBytes } from "../source/bytes.js";
import { columnOfValues } from "./chunk-column.js";
import type { ParquetColumn } from "./columns.js";
import { widthOf } from "./encodings.js";
import type { Footer, StoredStatistics } from "./footer.js";

/** What a row group's statistics say of a column that is not nested, as far as they can be believed. */
export function statisticsOf(column: ParquetColumn, group: number, footer: Footer): Statistics | undefined {
  const stored = column.witness || column.chunk < 0 ? undefined : footer.statisticsOf(group, column.chunk);
  if (stored === undefined) return undefined;
  const isFloat = column.content.kind === "float";
  const ends = believableBounds(column, stored, footer);
  const isSame = ends !== undefined && ends[0].join() === ends[1].join();
  return {
    mayBeNull: column.level > 0 && stored.nulls !== 0n,
    isAllNull: column.level > 0 && stored.nulls === footer.row_groups[group].num_rows,
    // Writers leave NaN out of the bounds, and take -0 and 0 for each other.
    mayBeNaN: isFloat && stored.nans !== 0n,
    isConstant: isSame && !isFloat && !stored.isInexact,
    bounds: ends && decodeBounds(column, ends),
  };
}

/** Whether the order of a kind's values is that of the signed numbers that hold them, or one of its own, or none. */
const ORDERS = {
  integer: "signed",
  float: "signed",
  bool: "signed",
  days: "signed",
  "date in milliseconds": "signed",
  timestamp: "signed",
  duration: "signed",
  decimal: "signed",
  u32: "own",
  u64: "own",
  text: "own",
  bytes: "own",
  "julian timestamp": "none",
  interval: "none",
  nothing: "none",
  struct: "none",
  list: "none",
  unsupported: "none",
} as const satisfies Record<Content["kind"], "signed" | "own" | "none">;

/** Before version 4, Arrow's writer compared the bytes of decimals wrongly. */
const MISORDERS_DECIMALS = /^parquet-cpp(?:-arrow)? version [0-3]\./;

/**
 * Early writers compared all values as signed, bytes too. So a bound of any other order counts only in the newer
 * fields, and in a file that says which order it used.
 */
function believableBounds(
  { content, element, chunk }: ParquetColumn,
  { min, max, legacyMin, legacyMax }: StoredStatistics,
  footer: Footer,
): [Uint8Array, Uint8Array] | undefined {
  const order = ORDERS[content.kind];
  if (order === "none") return undefined;
  const isSigned = order === "signed" && !element.type!.endsWith("BYTE_ARRAY");
  const isMisordered = content.kind === "decimal" && MISORDERS_DECIMALS.test(footer.created_by ?? "");
  const isOrdered = footer.declaresOrder(chunk) && !isMisordered;
  if (min && max && (isSigned || isOrdered)) return [min, max];
  return isSigned && legacyMin && legacyMax ? [legacyMin, legacyMax] : undefined;
}

/** A bound is a plain value. One that was cut short, as in the middle of a character, may be no value at all. */
function decodeBounds(column: ParquetColumn, ends: readonly Uint8Array[]): Column | undefined {
  const bytes = joinBytes(ends);
  const isFixed = column.element.type !== "BYTE_ARRAY";
  if (isFixed && ends.some(({ length }) => length !== widthOf(column.element))) return undefined;
  // An empty bound may stand for zero, or for one that was left out.
  if (column.content.kind === "decimal" && ends.some(({ length }) => length === 0)) return undefined;
  try {
    return columnOfValues(
      column,
      isFixed ? bytes : { bytes, offsets: Int32Array.of(0, ends[0].length, bytes.length) },
      2,
    );
  } catch (error) {
    if (error instanceof Damage) return undefined;
    throw error;
  }
}
