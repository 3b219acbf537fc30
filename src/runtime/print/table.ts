import type { Column } from "../../columns/column.js";
import { scalarReader } from "../../columns/read.js";
import type { Table } from "../../columns/table.js";
import { type Dtype, kindOf, type StructDtype } from "../../core/dtype.js";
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
    return [cellText(name), "---", dtypeHeading(dtype), ...cellsOf(columns.get(name)!, dtype, rows)];
  });
  return [shape, ...drawGrid(grid)].join("\n");
}

/** `1_000_000`. */
function formatCount(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, "_");
}

/** Every position, or those at both ends with null for the gap. */
function shownPositions(count: number, most: number): (number | null)[] {
  if (count <= most) return Array.from({ length: count }, (_, i) => i);
  const start = Array.from({ length: most / 2 }, (_, i) => i);
  return [...start, null, ...start.map((i) => count - most / 2 + i)];
}

function dtypeHeading(dtype: Dtype): string {
  const kind = kindOf(dtype);
  if (kind === "struct") return `struct[${Object.keys((dtype as StructDtype).fields).length}]`;
  return kind === "datetime" ? "datetime[μs]" : kind;
}

function cellsOf(column: Column, dtype: Dtype, rows: readonly (number | null)[]): string[] {
  const read = scalarReader(column);
  return rows.map((row) => (row === null ? ELLIPSIS : cellText(formatScalar(read(row), dtype))));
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
  return [
    rule("┌─┬┐"),
    ...lines.slice(0, HEADER_LINES),
    rule("╞═╪╡"),
    ...lines.slice(HEADER_LINES),
    rule("└─┴┘"),
  ];
}
