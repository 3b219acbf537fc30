import { readFileSync, writeFileSync } from "node:fs";
import { format, resolveConfig } from "prettier";
import { describeRun } from "./machine.js";

const PAGES = [
  "README.md",
  ...["performance", "whole-queries", "loading", "checking-cost"].map((name) => `docs/reference/${name}.md`),
];

export const CHART = "docs/reference/performance.svg";

/** Markdown, by the name in a page's marker. A section that was not measured is empty. */
export type Sections = Readonly<Record<string, string>>;

/** Replaces the marked sections that were measured, and leaves the others as they are. */
export function withSections(page: string, sections: Sections): string {
  return page.replace(/(<!-- bench:(\S+) -->).*?(<!-- \/bench -->)/gs, (old, open, name, close) =>
    sections[name] ? [open, sections[name], close].join("\n\n") : old,
  );
}

export function stamped(sections: Sections, run: string): Sections {
  return Object.fromEntries(
    Object.entries(sections).map(([name, text]) => [name, text && `${text}\n\n_${run}_`]),
  );
}

export async function writeSections(sections: Sections): Promise<void> {
  for (const filepath of PAGES) {
    const page = withSections(readFileSync(filepath, "utf8"), sections);
    writeFileSync(filepath, await format(page, { ...(await resolveConfig(filepath)), filepath }));
  }
}

/** Prints a benchmark's tables, and with `--write` also puts them in the docs. */
export async function publish(name: string, ...tables: string[]): Promise<void> {
  const text = tables.join("\n\n");
  console.log(`${text}\n`);
  if (process.argv.includes("--write")) await writeSections(stamped({ [name]: text }, describeRun()));
}
