import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import type { Contestant, Outcome } from "./contestant.js";
import { writeOrders } from "./orders.js";

const fromRoot = (path: string): string => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/** The size of the file, which `--megabytes=20` makes smaller for a quick look. */
export const MEGABYTES = Number(/--megabytes=(\S+)/.exec(process.argv.join(" "))?.[1] ?? 100);

/** Another checkout or installed copy of typeframe, already built, whose path is an argument. */
export const OTHER_BUILD = process.argv.slice(2).find((argument) => !argument.startsWith("--"));

/** Each contestant's best times and highest peak, over `rounds` fresh processes that take turns on one file. */
export function race<Name extends Contestant>(
  names: readonly Name[],
  megabytes: number,
  rounds: number,
): Record<Name, Outcome> {
  return raceBuilds([undefined], names, megabytes, rounds)[0];
}

/** As `race`, for each of several builds, which also take turns. Undefined stands for this checkout's source. */
export function raceBuilds<Name extends Contestant>(
  builds: readonly (string | undefined)[],
  names: readonly Name[],
  megabytes: number,
  rounds: number,
): Record<Name, Outcome>[] {
  const folder = mkdtempSync(join(tmpdir(), "typeframe-bench-"));
  try {
    const [scripts, path] = [builds.map(bundleContestant), join(folder, "orders.csv")];
    const { quantity } = writeOrders(path, megabytes);
    const best = builds.map(() => ({}) as Record<Name, Outcome>);
    for (const name of Array.from({ length: rounds }, () => names).flat()) {
      for (const [index, script] of scripts.entries()) {
        const outcome = JSON.parse(
          execFileSync(process.execPath, [script, name, path], { encoding: "utf8" }),
        ) as Outcome;
        if (outcome.quantity !== quantity)
          throw new Error(`${name} totals ${outcome.quantity}, not ${quantity}`);
        best[index][name] = merged(best[index][name] ?? outcome, outcome);
      }
    }
    return best;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function merged(a: Outcome, b: Outcome): Outcome {
  return {
    millis: Math.min(a.millis, b.millis),
    cpuMillis: Math.min(a.cpuMillis, b.cpuMillis),
    peakBytes: Math.max(a.peakBytes, b.peakBytes),
    quantity: a.quantity,
  };
}

/** Plain JavaScript, so that no TypeScript loader adds to the time or the memory. Every build is bundled alike. */
function bundleContestant(build: string | undefined, index: number): string {
  const outfile = fromRoot(`node_modules/.cache/typeframe/csv-contestant-${index}.mjs`);
  const entry = (name: string): string =>
    build === undefined ? fromRoot(`src/${name}.ts`) : resolve(build, `dist/${name}.js`);
  buildSync({
    entryPoints: [fromRoot("bench/csv/contestant.ts")],
    outfile,
    alias: { typeframe: entry("index"), "typeframe/io": entry("io/index") },
    bundle: true,
    external: ["nodejs-polars", "arquero", "udsv", "csv-parse"],
    format: "esm",
    platform: "node",
  });
  return outfile;
}

export const seconds = (millis: number): string => `${(millis / 1000).toFixed(2)} s`;
export const peak = ({ peakBytes }: Outcome): string => `${Math.round(peakBytes / 1e6)} MB`;

/** Prints whether each goal is met, and fails the process if one is not. */
export function printGoals(goals: Readonly<Record<string, boolean>>): void {
  if (MEGABYTES < 100) console.log("The goals are set for 100 MB: below that, start-up outweighs reading.");
  for (const [goal, isMet] of Object.entries(goals)) console.log(`- ${isMet ? "met" : "MISSED"}: ${goal}`);
  if (Object.values(goals).includes(false)) process.exitCode = 1;
}
