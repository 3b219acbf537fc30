import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { PAGE, withCoverage } from "../../scripts/polars-coverage/table.js";
import { ROOT } from "../support/packed.js";

const page = readFileSync(join(ROOT, PAGE), "utf8");

test("the table of Polars' methods is current", () => {
  expect(page, "run `npm run docs:coverage`").toBe(withCoverage(page));
});

test("a stale table, or a page with no place for one, is noticed", () => {
  const stale = page.replace("`cum_sum` ", "");
  expect(withCoverage(stale)).not.toBe(stale);
  expect(() => withCoverage("# Another page\n")).toThrow("no place marked");
});
