// typeframe on both engines beside nodejs-polars, DuckDB and Arquero. docs/reference/performance.md has the method.
import { readFileSync, writeFileSync } from "node:fs";
import { buildWorker } from "./harness/workers.js";
import { measure } from "./measure.js";
import { type Options, readOptions, USAGE } from "./options.js";
import { drawChart } from "./report/chart.js";
import { describeMachine, describeRun } from "./report/machine.js";
import { CHART, stamped, writeSections } from "./report/page.js";
import { sections } from "./report/sections.js";
import { MILLION, type Results } from "./results.js";

async function run(options: Options): Promise<Results> {
  const results: Results = { machine: describeMachine(), run: describeRun(), sizes: {} };
  buildWorker();
  for await (const _part of measure(results, options)) {
    if (options.save) writeFileSync(options.save, JSON.stringify(results));
  }
  console.error(`[${Math.round(process.uptime())} s] done\n`);
  return results;
}

async function main(options: Options): Promise<void> {
  if (options.help) return console.log(USAGE);
  const results: Results = options.load ? JSON.parse(readFileSync(options.load, "utf8")) : await run(options);
  const { machine, sizes, flights = [] } = results;
  const tables = sections(results);
  console.log([...Object.values(tables), machine].filter((text) => text !== "").join("\n\n"));
  if (!options.write) return;
  await writeSections({ ...stamped(tables, results.run), machine });
  if (sizes[MILLION]) writeFileSync(CHART, drawChart(sizes[MILLION], flights));
}

try {
  await main(readOptions(process.argv.slice(2)));
} catch (error) {
  console.error(`bench: ${(error as Error).message}`);
  process.exitCode = 1;
}
