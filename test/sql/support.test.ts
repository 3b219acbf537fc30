import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { PAGE, supportTables, withTables } from "./conformance/support.js";

const { text, shares } = supportTables();

test("the support page is what `npm run docs:sql-support` writes", () => {
  const page = readFileSync(new URL(`../../${PAGE}`, import.meta.url), "utf8");
  expect(page).toContain(text);
  expect(withTables(page, text)).toBe(page);
});

test("most operations run on each database", () => {
  const [duckdb, ...others] = shares;
  expect(duckdb).toBeGreaterThanOrEqual(0.9);
  for (const share of others) expect(share).toBeGreaterThanOrEqual(0.8);
});
