// This checkout beside another, such as a release, in one run. Each runs the cases that both have, from its own source.
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Case } from "./cases/case.js";
import { contest, type Outcome } from "./harness/contest.js";
import { buildWorker, withWorkers } from "./harness/workers.js";
import { readOptions } from "./options.js";
import { figure, ratioCell, table } from "./report/format.js";
import { mean, ratios } from "./results.js";

const USAGE = "npm run bench:against -- CHECKOUT [--cases=join,sort] [--sizes=1e3,1e6]";

async function casesIn(checkout: string): Promise<readonly Case[]> {
  return (await import(pathToFileURL(resolve(checkout, "bench/cases/index.ts")).href)).CASES;
}

function race(checkout: string, cases: readonly Case[], rows: number): Promise<Outcome[]> {
  return withWorkers([[]], ([ours]) =>
    withWorkers(
      [[]],
      async ([theirs]) => {
        const outcomes: Outcome[] = [];
        const field = [["typeframe", ours] as const, ["baseline", theirs] as const];
        for await (const outcome of contest(field, cases, rows)) outcomes.push(outcome);
        return outcomes;
      },
      checkout,
    ),
  );
}

function report(rows: number, outcomes: readonly Outcome[]): string {
  const lines = outcomes.map(({ name, typeframe, baseline }) => [
    name,
    figure(typeframe!.millis),
    figure(baseline!.millis),
    ratioCell(typeframe!.millis / baseline!.millis),
  ]);
  const overall = ["geometric mean", "", "", ratioCell(mean(ratios(outcomes, "typeframe", "baseline")))];
  return table(
    [`${rows.toLocaleString("en")} rows, ms`, "this", "other", "this / other"],
    [...lines, overall],
  );
}

const [checkout, ...args] = process.argv.slice(2);
if (checkout === undefined || checkout.startsWith("-")) throw new Error(USAGE);
const { cases, sizes } = readOptions(args);
const known = new Set((await casesIn(checkout)).map(({ name }) => name));
const shared = cases.filter(({ name }) => known.has(name));
buildWorker();
buildWorker(checkout);
for (const rows of sizes) console.log(`${report(rows, await race(checkout, shared, rows))}\n`);
