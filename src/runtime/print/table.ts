import { scalarReader } from "../../columns/read.js";
import type { Table } from "../../columns/table.js";
import { dtypeHeading, isOf } from "../../core/dtype.js";
import { formatScalar } from "../../core/format-scalar.js";
import { cellText, ELLIPSIS } from "./cell.js";
import { displayWidth } from "./width.js";

const MOST_ROWS = 10;
const MOST_COLUMNS = 8;
const HEADER_LINES = 3;

/** The table as Polars prints it. */
export function formatTable({ fields, columns, height }: Table): string {
  const shape = `shape: (${formatCount(height)}, ${formatCount(fields.size)})`;
  if (fields.size === 0) return `${shape}\n┌┐\n╞╡\n└┘`;
  const rows = shownPositions(height, MOST_ROWS);
  const named = [...fields];
  const grid = shownPositions(named.length, MOST_COLUMNS).map((position) => {
    if (position === null) return [ELLIPSIS, "", "", ...rows.map(() => ELLIPSIS)];
    const [name, dtype] = named[position];
    const read = scalarReader(columns.get(name)!);
    const cells = rows.map((row) => (row === null ? ELLIPSIS : formatScalar(read(row), dtype)));
    // A cut would take the offset off a zoned time, and such values are never long.
    return [
      cellText(name),
      "---",
      dtypeHeading(dtype),
      ...(isOf(dtype, "bounded") ? cells : cells.map(cellText)),
    ];
  });
  return [shape, ...drawGrid(grid)].join("\n");
}

/** `1_000_000`. */
function formatCount(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, "_");
}

/** Every position, or those at both ends with null for the gap. */
function shownPositions(count: number, most: number): (number | null)[] {
  const run = (start: number, length: number): number[] => Array.from({ length }, (_, i) => start + i);
  if (count <= most) return run(0, count);
  const half = most / 2;
  return [...run(0, half), null, ...run(count - half, half)];
}

/** Draws columns of cells, header first, as lines. */
function drawGrid(grid: readonly string[][]): string[] {
  const widths = grid.map((cells) => Math.max(...cells.map((cell) => displayWidth(cell))));
  const rule = ([left, line, joint, right]: string): string =>
    left + widths.map((width) => line.repeat(width + 2)).join(joint) + right;
  const lines = grid[0].map((_, line) => {
    const cells = grid.map((column, i) => column[line] + " ".repeat(widths[i] - displayWidth(column[line])));
    return `│ ${cells.join(" ┆ ")} │`;
  });
  lines.splice(HEADER_LINES, 0, rule("╞═╪╡"));
  return [rule("┌─┬┐"), ...lines, rule("└─┴┘")];
}
