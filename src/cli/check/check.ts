import { githubReport } from "../report/github.js";
import { textReport } from "../report/text.js";
import { inertLines, paintFor, type Terminal } from "../terminal.js";
import { readConfig } from "./config.js";

export interface CheckOptions {
  readonly config: string;
  readonly format: "text" | "json" | "github";
}

/** `typeframe check`. Gives the exit code. */
export async function check({ config: path, format }: CheckOptions, terminal: Terminal): Promise<number> {
  const { stdout, env } = terminal;
  const config = readConfig(path);
  // A mistake in the config need not wait for the compiler to load.
  const { checkProject } = await import("./check-project.js");
  const report = await checkProject(config, terminal);
  if (format === "json") stdout.write(`${inertLines(JSON.stringify(report, null, 2))}\n`);
  else if (format === "github") stdout.write(githubReport(report, env.GITHUB_WORKSPACE ?? process.cwd()));
  else stdout.write(textReport(report, paintFor(stdout, env)));
  return report.ok ? 0 : 1;
}
