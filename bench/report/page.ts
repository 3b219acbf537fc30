import { readFileSync, writeFileSync } from "node:fs";
import { format, resolveConfig } from "prettier";
import { MILLION, type Results } from "../results.js";
import { drawChart } from "./chart.js";
import { sections } from "./sections.js";

const [PAGE, CHART] = ["docs/reference/performance.md", "docs/reference/performance.svg"];

/** Rewrites every marked section, so that the page never mixes two runs. */
export async function writePage(results: Results): Promise<void> {
  const texts = sections(results);
  const page = readFileSync(PAGE, "utf8").replace(
    /(<!-- bench:(\S+) -->).*?(<!-- \/bench -->)/gs,
    (_, open: string, name: string, close: string) =>
      [open, texts[name] || "Not measured.", close].join("\n\n"),
  );
  writeFileSync(PAGE, await format(page, { ...(await resolveConfig(PAGE)), filepath: PAGE }));
  writeFileSync(CHART, drawChart(results.sizes[MILLION] ?? [], results.flights ?? []));
}
