// Runs the fuzz targets on seed after seed, giving each about the same time.
// npm run fuzz -- [--minutes 20] [--seed N] [--only NAME] [--cases N]
// --only takes a target's name, or the start of several. --cases ends each target after that many seeds.
import { randomInt } from "node:crypto";
import { parseArgs } from "node:util";
import { Worker } from "node:worker_threads";
import { findTargets, type Target } from "./find-targets.js";

const HANG_SECONDS = 60;
const MOST_FAILURES = 5;

/** A loop that never ends would stop this thread's timers, so another thread keeps the time. */
const WATCHDOG = `
  let timer;
  require("node:worker_threads").parentPort.on("message", (replay) => {
    clearTimeout(timer);
    timer = setTimeout(() => {
      require("node:fs").writeSync(2, "HUNG for ${HANG_SECONDS} s; replay with: " + replay + "\\n");
      process.kill(process.pid, "SIGKILL");
    }, ${HANG_SECONDS * 1000});
  });`;

const text = { type: "string" } as const;
const { values } = parseArgs({ options: { minutes: text, seed: text, only: text, cases: text } });
const deadline = Date.now() + numberOption("minutes", 1) * 60_000;
const firstSeed = numberOption("seed", randomInt(2 ** 30));
const mostCases = numberOption("cases", Infinity);

const runs = chosen(await findTargets(), values.only ?? "").map(([name, target]) => {
  return { name, target, cases: 0, failures: 0, millis: 0 };
});
const watchdog = new Worker(WATCHDOG, { eval: true, execArgv: [] });
let replay = "";
process.on("uncaughtExceptionMonitor", () => console.error(`CRASHED; replay with: ${replay}`));
console.log(`fuzzing ${runs.map(({ name }) => name).join(", ")} from seed ${firstSeed}`);

while (Date.now() < deadline) {
  const open = runs.filter(({ cases, failures }) => cases < mostCases && failures < MOST_FAILURES);
  if (open.length === 0) break;
  const run = open.reduce((least, other) => (other.millis < least.millis ? other : least));
  const [seed, start] = [firstSeed + run.cases++, performance.now()];
  replay = `npm run fuzz -- --only "${run.name}" --seed ${seed} --cases 1`;
  watchdog.postMessage(replay);
  try {
    await run.target(seed);
  } catch (error) {
    run.failures++;
    console.error(`FAILED ${run.name}, seed ${seed}; replay with: ${replay}\n`, error);
  }
  run.millis += performance.now() - start;
}
await watchdog.terminate();

console.table(Object.fromEntries(runs.map(({ name, cases, failures }) => [name, { cases, failures }])));
process.exitCode = runs.some(({ failures }) => failures > 0) ? 1 : 0;

function numberOption(name: "minutes" | "seed" | "cases", usual: number): number {
  const value = Number(values[name] ?? usual);
  if (!(value >= 0)) throw new Error(`--${name} must be a number from 0, not ${values[name]}`);
  return value;
}

function chosen(targets: ReadonlyMap<string, Target>, only: string): [string, Target][] {
  const found = [...targets].filter(([name]) => (targets.has(only) ? name === only : name.startsWith(only)));
  if (found.length === 0) throw new Error(`no target matches "${only}"; there are: ${[...targets.keys()]}`);
  return found;
}
