// Writes the report of the public API or, with --check, fails if the committed one differs from the source.
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { ROOT } from "../manifest.js";
import { commandSections } from "./command.js";
import { entryPointSections } from "./entry-points.js";

const FILE = "test/compat/api-report.txt";

const HEADER = `The public API, written by \`npm run api\`. A line that goes or narrows may break users' programs.
"…" stands for a type that private helpers compute.`;

const report = `${[HEADER, ...entryPointSections(), ...(await commandSections())].join("\n\n")}\n`;

if (!process.argv.includes("--check")) {
  writeFileSync(ROOT + FILE, report);
} else if (readFileSync(ROOT + FILE, "utf8") !== report) {
  spawnSync("diff", ["-u", FILE, "-"], { cwd: ROOT, input: report, stdio: ["pipe", "inherit", "inherit"] });
  console.error(`The public API differs from ${FILE}. If that is meant, run \`npm run api\` and commit it.`);
  process.exitCode = 1;
}
