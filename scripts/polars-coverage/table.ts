import { OP_NAMES, type OpName } from "../../src/ops/table.js";
import { BUILT_IN } from "../../src/plan/formula/grammar.js";
import { POLARS_METHODS, POLARS_VERSION } from "./polars-methods.js";

export const PAGE = "docs/start/from-polars.md";

const SECTION = /(?<=<!-- coverage -->\n)[^]*?(?=<!-- \/coverage -->)/;

/** Polars' methods whose names here differ by more than case and underscores. */
const RENAMED = new Map<string, OpName>([
  ["limit", "head"],
  ["map_elements", "map"],
  ["truediv", "div"],
  ["dt.timestamp", "dt.epoch"],
  ["dt.to_string", "dt.strftime"],
]);

const folded = (name: string): string => name.replaceAll("_", "").toLowerCase();

// Naming a result and narrowing a selector compute nothing, so they are no operations.
const OURS = new Set([...OP_NAMES, ...Object.keys(BUILT_IN.method), "exclude"].map(folded));

function rowOf(namespace: string, methods: readonly string[]): string {
  const here: string[] = [];
  const lacking: string[] = [];
  for (const method of methods) {
    const name = namespace === "Expr" ? method : `${namespace}.${method}`;
    const ours = RENAMED.get(name);
    if (OURS.has(folded(name))) here.push(`\`${method}\``);
    else if (ours !== undefined) here.push(`\`${method}\` (as \`${ours}\`)`);
    else lacking.push(`\`${method}\``);
  }
  return `| \`${namespace}\`: ${here.length} of ${methods.length} | ${here.join(" ")} | ${lacking.join(" ")} |`;
}

/** The page, with its table of coverage made from today's operations. */
export function withCoverage(page: string): string {
  if (!SECTION.test(page)) throw new Error(`${PAGE} has no place marked for the table of coverage`);
  const lines = [
    "",
    "<!-- prettier-ignore -->",
    `| Polars ${POLARS_VERSION} | Here | Not here |`,
    "| --- | --- | --- |",
    ...Object.entries(POLARS_METHODS).map(([namespace, names]) =>
      rowOf(namespace, names.trim().split(/\s+/)),
    ),
  ];
  return page.replace(SECTION, () => `${lines.join("\n")}\n\n`);
}
