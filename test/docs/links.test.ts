import { existsSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../support/packed.js";
import { type Page, PAGES, readPage } from "./pages.js";

const isRelative = (link: string): boolean => !/^[a-z][a-z\d+.-]*:/i.test(link);

function resolves(link: string, page: Page): boolean {
  const [file, fragment] = link.split("#").map(decodeURIComponent);
  const path = file === "" ? page.path : join(dirname(page.path), file);
  if (!existsSync(join(ROOT, path))) return false;
  return fragment === undefined || !path.endsWith(".md") || readPage(path).anchors.includes(fragment);
}

test.each(PAGES.map((page) => [page.path, page] as const))("the links of %s resolve", (_, page) => {
  expect(page.links.filter((link) => isRelative(link) && !resolves(link, page))).toEqual([]);
});

test("the index links to every page", () => {
  const index = readPage("docs/README.md");
  const linked = ["README.md", index.path, ...index.links.map((link) => posix.join("docs", link))];
  expect(PAGES.map(({ path }) => path).filter((path) => !linked.includes(path))).toEqual([]);
});
