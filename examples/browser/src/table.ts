import type { Dtype, DynamicFrame } from "typeframe";
import { element } from "./dom.js";

export const MOST_ROWS = 100;

export function dtypeName(dtype: Dtype): string {
  return typeof dtype === "string" ? dtype : dtype.kind;
}

/** @param added the column to draw attention to */
export function showTable(table: HTMLElement, frame: DynamicFrame, added: string | null = null): void {
  const columns = frame.columns.map((name) => {
    const dtype = dtypeName(frame.dtypes[name]);
    const style = `${/^[iuf]\d/.test(dtype) ? "number" : ""} ${name === added ? "added" : ""}`.trim();
    return { name, dtype, style };
  });
  const headings = columns.map(({ name, dtype, style }) =>
    element("th", style, name, element("small", "", dtype)),
  );
  const rows = frame
    .head(MOST_ROWS)
    .toRows({ int64: "bigint" })
    .map((row) => columns.map(({ name, dtype, style }) => element("td", style, cell(row[name], dtype))));
  table.replaceChildren(
    element("thead", "", element("tr", "", ...headings)),
    element("tbody", "", ...rows.map((cells) => element("tr", "", ...cells))),
  );
  const heading = table.querySelector<HTMLElement>("th.added");
  if (heading !== null) table.parentElement!.scrollLeft = heading.offsetLeft;
}

function cell(value: unknown, dtype: string): Node | string {
  if (value === null) return element("i", "", "null");
  if (value instanceof Date) {
    return dtype.startsWith("datetime") ? value.toISOString() : value.toISOString().split("T")[0];
  }
  if (typeof value !== "number" || !dtype.startsWith("f64")) return String(value);
  // Fifteen digits show 0.1 + 0.2 as 0.3. A whole float keeps a decimal, to line up with its neighbours.
  const rounded = Number(value.toPrecision(15));
  return Number.isSafeInteger(rounded) ? rounded.toFixed(1) : String(rounded);
}
