import type { Half, Report } from "../report/finding.js";
import { githubReport } from "../report/github.js";
import { appendJobSummary } from "../report/job-summary.js";
import { textReport } from "../report/text.js";
import { reportWithoutPasswords } from "../tables/passwords.js";
import { inertLines, paintFor, tell, type Terminal } from "../terminal.js";
import { messageOf } from "../usage-error.js";
import { readConfig } from "./config.js";

export interface CheckOptions {
  readonly config: string;
  readonly format: "text" | "json" | "github";
  readonly only?: Half;
}

/** `typeframe check`. Gives the exit code. */
export async function check(
  { config: path, format, only }: CheckOptions,
  terminal: Terminal,
): Promise<number> {
  const { stdout, env } = terminal;
  const config = readConfig(path);
  // A mistake in the config need not wait for the compiler to load.
  const { checkProject } = await import("./check-project.js");
  const report = reportWithoutPasswords(await checkProject(config, terminal, only));
  if (format === "json") stdout.write(`${inertLines(JSON.stringify(report, null, 2))}\n`);
  else if (format === "github") reportToGithub(report, terminal);
  else stdout.write(textReport(report, paintFor(stdout, env)));
  return report.ok ? 0 : 1;
}

function reportToGithub(report: Report, terminal: Terminal): void {
  const { GITHUB_WORKSPACE = process.cwd(), GITHUB_STEP_SUMMARY } = terminal.env;
  terminal.stdout.write(githubReport(report, GITHUB_WORKSPACE));
  try {
    if (GITHUB_STEP_SUMMARY) appendJobSummary(GITHUB_STEP_SUMMARY, report);
  } catch (error) {
    // The verdict stands without it.
    tell(terminal, "warning", `cannot write the job summary: ${messageOf(error)}`);
  }
}
