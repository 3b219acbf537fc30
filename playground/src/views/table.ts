import { button, counted, element } from "../page/dom.js";
import { messageOf } from "../remote.js";
import type { ColumnOf, Excerpt } from "../runner/rows.js";
import { note, type View } from "./view.js";

const PAGE_ROWS = 100;

export const tableView: View = async (runner, frame) => {
  const first = await runner.call("cells", frame, 0, PAGE_ROWS);
  const headings = first.columns.map((column) =>
    element("th", column.role, element("bdi", "", column.name), element("small", "", column.dtype)),
  );
  const body = element("tbody", "");
  const extent = element("span", "");
  const more = button(
    "fix",
    () => showMore().catch((error) => more.replaceWith(messageOf(error))),
    "Show more",
  );
  let asked = PAGE_ROWS;

  function add({ height, width, columns }: Excerpt<string>): void {
    body.append(...(columns[0]?.values ?? []).map((_, row) => rowOf(columns, row)));
    const rows = partOf(Math.min(asked, height), height, "row");
    extent.textContent = `${rows}, ${partOf(columns.length, width, "column")}`;
    more.hidden = asked >= height;
  }

  async function showMore(): Promise<void> {
    add(await runner.call("cells", frame, asked, (asked += PAGE_ROWS)));
  }

  add(first);
  return [
    element("table", "", element("thead", "", element("tr", "", ...headings)), body),
    note(extent, more),
  ];
};

function rowOf(columns: readonly ColumnOf<string>[], row: number): HTMLElement {
  const cells = columns.map(({ role, values }) =>
    element("td", role, values[row] ?? element("i", "", "null")),
  );
  return element("tr", "", ...cells);
}

function partOf(shown: number, all: number, noun: string): string {
  return (shown < all ? `${shown.toLocaleString("en")} of ` : "") + counted(all, noun);
}
