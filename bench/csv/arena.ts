import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import type { Contestant, Outcome } from "./contestant.js";
import { writeOrders } from "./orders.js";

const fromRoot = (path: string): string => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/** The size of the file, which `--megabytes=20` makes smaller for a quick look. */
export const MEGABYTES = Number(/--megabytes=(\S+)/.exec(process.argv.join(" "))?.[1] ?? 100);

/** Each contestant's best time and highest peak, over `rounds` fresh processes that take turns on one file. */
export function race<Name extends Contestant>(
  names: readonly Name[],
  megabytes: number,
  rounds: number,
): Record<Name, Outcome> {
  const folder = mkdtempSync(join(tmpdir(), "typeframe-bench-"));
  try {
    const [script, path] = [bundleContestant(), join(folder, "orders.csv")];
    const { quantity } = writeOrders(path, megabytes);
    const best = {} as Record<Name, Outcome>;
    for (const name of Array.from({ length: rounds }, () => names).flat()) {
      const outcome = JSON.parse(
        execFileSync(process.execPath, [script, name, path], { encoding: "utf8" }),
      ) as Outcome;
      if (outcome.quantity !== quantity)
        throw new Error(`${name} totals ${outcome.quantity}, not ${quantity}`);
      const before = best[name] ?? outcome;
      const faster = before.millis < outcome.millis ? before : outcome;
      best[name] = { ...faster, peakBytes: Math.max(before.peakBytes, outcome.peakBytes) };
    }
    return best;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Plain JavaScript, so that no TypeScript loader adds to the time or the memory. */
function bundleContestant(): string {
  const outfile = fromRoot("node_modules/.cache/typeframe/csv-contestant.mjs");
  const entryPoints = [fromRoot("bench/csv/contestant.ts")];
  const alias = { typeframe: fromRoot("src/index.ts"), "typeframe/io": fromRoot("src/io/index.ts") };
  buildSync({
    entryPoints,
    outfile,
    alias,
    bundle: true,
    packages: "external",
    format: "esm",
    platform: "node",
  });
  return outfile;
}

export const seconds = (millis: number): string => `${(millis / 1000).toFixed(2)} s`;
export const peak = ({ peakBytes }: Outcome): string => `${Math.round(peakBytes / 1e6)} MB`;

export function printTable(header: readonly string[], rows: readonly (readonly string[])[]): void {
  const lines = [header, header.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`);
  console.log(`${lines.join("\n")}\n`);
}

/** Prints whether each goal is met, and fails the process if one is not. */
export function printGoals(goals: Readonly<Record<string, boolean>>): void {
  if (MEGABYTES < 100) console.log("The goals are set for 100 MB: below that, start-up outweighs reading.");
  for (const [goal, isMet] of Object.entries(goals)) console.log(`- ${isMet ? "met" : "MISSED"}: ${goal}`);
  if (Object.values(goals).includes(false)) process.exitCode = 1;
}
