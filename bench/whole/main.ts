// TPC-H and the h2o group-by questions beside DuckDB and nodejs-polars. docs/reference/whole-queries.md has the method.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { buildChunks } from "../harness/workers.js";
import { describeMachine } from "../report/machine.js";
import { writeSections } from "../report/page.js";
import { measure, settingOf } from "./measure.js";
import { type Options, readOptions, USAGE } from "./options.js";
import { type Results, sections } from "./report.js";

async function main(options: Options): Promise<void> {
  if (options.help) return console.log(USAGE);
  const { parts, save } = options;
  const settings = [];
  for (const part of parts) settings.push(await settingOf(part, options));
  if (options.generate) return;

  const results: Results =
    save !== undefined && existsSync(save) ? JSON.parse(readFileSync(save, "utf8")) : {};
  const script = buildChunks("bench/whole/worker.ts");
  for (const [at, part] of parts.entries()) {
    results[part] = await measure(settings[at], options, script);
    if (save !== undefined) writeFileSync(save, JSON.stringify(results));
  }
  const tables = { ...sections(results), "queries-machine": describeMachine() };
  console.log(
    Object.values(tables)
      .filter((text) => text !== "")
      .join("\n\n"),
  );
  if (options.write) await writeSections(tables);
}

try {
  await main(readOptions(process.argv.slice(2)));
} catch (error) {
  console.error(`bench: ${(error as Error).message}`);
  process.exitCode = 1;
}
