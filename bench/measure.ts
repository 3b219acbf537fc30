import type { Case } from "./cases/case.js";
import { FLIGHT_ROWS, flightsPipeline } from "./cases/flights.js";
import { caseNamed, CASES } from "./cases/index.js";
import { VARIATIONS } from "./cases/variations.js";
import { contest, families, loadTables, type Outcome, type Rules } from "./harness/contest.js";
import type { Service } from "./harness/worker.js";
import { withWorker, withWorkers } from "./harness/workers.js";
import type { Check, Options } from "./options.js";
import { ROW_FUNCTIONS } from "./probes/row-functions.js";
import { progressLine } from "./report/format.js";
import { MILLION, type Results } from "./results.js";
import type { SideName } from "./sides/index.js";

/** `--quick` leaves them out above a million rows, where loading and checking them takes minutes. */
const OPTIONAL: readonly SideName[] = ["noWasm", "interpreter", "duckdb", "arquero"];

/** Adds to `results` all that the options ask for, and yields after each part. */
export async function* measure(results: Results, options: Options): AsyncGenerator<void> {
  async function check(name: Check): Promise<void> {
    announce(name);
    Object.assign(results, await CHECKS[name](options, results));
  }
  async function size(rows: number): Promise<void> {
    announce(`${rows.toLocaleString("en")} rows`);
    const heats = rows > MILLION ? results.sizes[MILLION] : undefined;
    const sides = options.sides.filter(
      (side) => rows <= MILLION || !options.quick || !OPTIONAL.includes(side),
    );
    results.sizes[rows] = await race(options.cases, rows, { ...options, sides }, { heats });
  }
  // On Linux a child's peak memory starts from its parent's, so that check runs before any data is made.
  if (options.checks.includes("peak-memory")) yield await check("peak-memory");
  for (const rows of options.sizes) yield await size(rows);
  for (const name of options.checks) if (name !== "peak-memory") yield await check(name);
}

const CHECKS: Record<Check, (options: Options, earlier: Results) => Promise<Partial<Results>>> = {
  "peak-memory": async () => ({ peakMemory: await withWorker((worker) => worker.peakMemory()) }),
  "retained-memory": async () => ({ retainedMemory: await withWorker((worker) => worker.retainedMemory()) }),
  "first-run": async () => ({ firstRun: await withWorker((worker) => worker.firstRun()) }),
  rows: async () => ({ rows: await withWorker((worker) => worker.rowsInAndOut()) }),
  flights: async (options) => ({ flights: await race([flightsPipeline], FLIGHT_ROWS, options) }),

  async "row-functions"() {
    const rowFunctions = [];
    for (const name of ROW_FUNCTIONS)
      rowFunctions.push(await withWorker((worker) => worker.rowFunction(name)));
    return { rowFunctions };
  },

  variations: (options) =>
    withWorkers([profiling(options), []], async ([ours, polars]) => {
      const variations: Record<string, Outcome[]> = {};
      const field = [["typeframe", ours] as const, ["polars", polars] as const];
      for (const [name, { variation, cases }] of Object.entries(VARIATIONS)) {
        announce(name);
        const chosen = cases.map(caseNamed).filter((work) => options.cases.includes(work));
        variations[name] = await collect(contest(field, chosen, MILLION, { variation }));
      }
      return { variations };
    }),

  "busy-process": (options, { sizes }) =>
    withWorkers([profiling(options), []], async ([ours, polars]) => {
      await keepBusy(ours);
      const rules = { untimed: [["polars", polars] as const], heats: sizes[MILLION] };
      return {
        busyProcess: await collect(contest([["typeframe", ours]], options.cases, MILLION, rules)),
      };
    }),
};

function race(cases: readonly Case[], rows: number, options: Options, rules?: Rules): Promise<Outcome[]> {
  const { sides } = options;
  const flags = sides.map((side) => (side === "typeframe" ? profiling(options) : []));
  return withWorkers(flags, (workers) => {
    const field = sides.map((side, at) => [side, workers[at]] as const);
    return collect(contest(field, cases, rows, rules));
  });
}

/** Shows the shared code every case on every kind of data, and 2,000 other expressions, so that it turns polymorphic. */
async function keepBusy(worker: Service): Promise<void> {
  for (const variation of [{}, { stretch: 1_000_000, nulls: 0.4, skewed: true }, { distinct: 8 }]) {
    for (const family of families(CASES)) {
      await loadTables([["typeframe", worker]], family[0], 20_000, variation);
      for (const { name } of [...family, ...family, ...family]) await worker.answer(name);
    }
  }
  await worker.runExpressions(0, 2000);
}

async function collect(outcomes: AsyncIterable<Outcome>): Promise<Outcome[]> {
  const all: Outcome[] = [];
  for await (const outcome of outcomes) {
    console.error(progressLine(outcome));
    all.push(outcome);
  }
  return all;
}

const profiling = ({ profile }: Options): string[] =>
  profile ? ["--cpu-prof", `--cpu-prof-dir=${profile}`] : [];

const announce = (part: string): void => console.error(`[${Math.round(process.uptime())} s] ${part}`);
