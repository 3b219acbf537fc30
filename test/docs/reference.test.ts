import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { PRIMITIVES } from "../../src/core/dtype.js";
import { FAMILIES as FAMILIES_OF_KIND, isAmong } from "../../src/core/dtypes/families.js";
import { MAX_DEPTH, MAX_FORMULA_LENGTH, MAX_FORMULA_NESTING } from "../../src/core/limits.js";
import { settings } from "../../src/core/settings.js";
import { CASTS } from "../../src/ops/casts.js";
import type { Rule } from "../../src/ops/rule.js";
import { operations } from "../../src/ops/table.js";
import { ROOT } from "../support/packed.js";

const textOf = (page: string): string => readFileSync(join(ROOT, "docs/reference", page), "utf8");

/** The cells of the tables in some Markdown. */
function rowsIn(text: string): string[][] {
  const lines = text.split("\n").filter((line) => line.startsWith("|"));
  return lines.map((line) => line.split(/ *(?<!\\)\| */).slice(1, -1));
}

function rowsUnder(page: string, heading: string): string[][] {
  const sections = textOf(page).split(/^## /m);
  return rowsIn(sections.find((section) => section.startsWith(`${heading}\n`))!);
}

/** The page's words for several kinds. */
const FAMILIES: Record<string, readonly string[]> = {
  integer: ["i64", "u32"],
  number: ["i64", "u32", "f64"],
  ordered: [...PRIMITIVES, "decimal", "enum"],
  any: [...PRIMITIVES, "decimal", "enum", "struct", "list"],
};

const kindsIn = (cell: string): string[] =>
  (cell.match(/\w+/g) ?? []).flatMap((word) => FAMILIES[word] ?? word);

const KINDS = Object.keys(FAMILIES_OF_KIND);

const kindsTakenBy = ({ signatures }: Rule): string[] => {
  const named = signatures.flatMap((row) => row.common ?? row.apart ?? row.pair.flat());
  return KINDS.filter((kind) => named.some((kinds) => isAmong(kind, kinds)));
};

const reference = new Map(
  rowsIn(textOf("operations.md")).flatMap(([calls, takes]) =>
    [...calls.matchAll(/`([\w.]+)\((.*?)\)`/g)].map(
      ([, name, parameters]) => [name, { parameters, takes }] as const,
    ),
  ),
);

test("the reference lists every operation, and no other", () => {
  expect([...reference.keys()].sort()).toEqual([...Object.keys(operations), "alias"].sort());
});

test("the reference gives each operation's dtypes, parameters and options", () => {
  for (const [name, rule] of Object.entries<Rule>(operations)) {
    const { parameters, takes } = reference.get(name)!;
    const constants = (parameters.match(/[a-z]\w*/gi) ?? []).filter(
      (word) => !["x", "y", "low", "high"].includes(word),
    );
    const declared = [...(rule.parameters ?? []), ...(rule.settings ?? [])];
    expect.soft([...new Set(kindsIn(takes))].sort(), name).toEqual(kindsTakenBy(rule).sort());
    expect.soft(constants, name).toEqual(declared.map((parameter) => parameter.name));
  }
});

test("the table of casts lists those that there are", () => {
  const pairs = (from: string, targets: readonly string[]): string[] =>
    targets.filter((to) => to !== from).map((to) => `${from} to ${to}`);
  const [, , ...rows] = rowsUnder("operations.md", "Casts");
  const listed = rows.flatMap(([sources, targets]) =>
    kindsIn(sources).flatMap((from) => pairs(from, kindsIn(targets))),
  );
  const actual = Object.entries(CASTS).flatMap(([from, casts]) => pairs(from, Object.keys(casts)));
  expect(listed.sort()).toEqual(actual.sort());
});

test("the settings and limits are those of the code", () => {
  const shown = (value: number | string): string =>
    typeof value === "number" ? value.toLocaleString("en") : `\`"${value}"\``;
  const [, , ...listed] = rowsUnder("schemas.md", "Settings");
  expect(listed.map(([name, fallback]) => [name, fallback])).toEqual(
    Object.entries(settings).map(([name, value]) => [`\`${name}\``, shown(value)]),
  );
  expect(Object.fromEntries(rowsUnder("schemas.md", "Limits"))).toMatchObject({
    "Operations nested in one expression": shown(MAX_DEPTH),
    "Characters in a formula": shown(MAX_FORMULA_LENGTH),
    "Levels of nesting in a formula": shown(MAX_FORMULA_NESTING),
  });
});
