import type { Outcome } from "../harness/contest.js";
import { SIDE_NAMES, type SideName } from "../sides/index.js";

export const LABELS: Record<SideName, string> = {
  typeframe: "typeframe",
  noWasm: "no WebAssembly",
  interpreter: "interpreter",
  polars: "nodejs-polars",
  duckdb: "DuckDB",
  arquero: "Arquero",
};

/** Three significant digits. */
export const figure = (value: number): string =>
  value.toLocaleString("en", { minimumSignificantDigits: 3, maximumSignificantDigits: 3 });

export const megabytes = (bytes: number): string => `${figure(bytes / 1e6)} MB`;

/** A ratio of times, in bold where it is a loss. */
export const ratioCell = (value: number): string => (value > 1 ? `**${figure(value)}**` : figure(value));

/** A Markdown table that also lines up in a terminal. The columns in `textColumns` keep to the left. */
export function table(
  header: readonly string[],
  rows: readonly (readonly string[])[],
  textColumns = [0],
): string {
  if (rows.length === 0) return "";
  const widths = header.map((title, at) => Math.max(3, title.length, ...rows.map((row) => row[at].length)));
  const isText = (at: number): boolean => textColumns.includes(at);
  const rule = widths.map((width, at) => (isText(at) ? "-" : ":").padStart(width, "-"));
  const pad = (cell: string, at: number): string =>
    isText(at) ? cell.padEnd(widths[at]) : cell.padStart(widths[at]);
  return [header, rule, ...rows].map((cells) => `| ${cells.map(pad).join(" | ")} |`).join("\n");
}

export function progressLine(outcome: Outcome): string {
  const times = SIDE_NAMES.flatMap((side) =>
    outcome[side] ? `${side} ${figure(outcome[side].millis)}` : [],
  );
  return `  ${outcome.name}: ${times.join(", ")} ms`;
}
