import { withProcesses } from "../harness/workers.js";
import { figure } from "../report/format.js";
import { describeRun } from "../report/machine.js";
import type { Options, Part } from "./options.js";
import { bestTimes, type BySide, checkAnswers, type Field } from "./race.js";
import type { Load, Runner } from "./runner.js";
import { type ParquetTables, type Place, type SuiteName, SUITES, type WholeQuery } from "./suites.js";
import { h2oTables, tpchTables } from "./tables.js";

/** All that one part measured, as plain data. */
export interface Measured {
  readonly title: string;
  readonly run: string;
  readonly queries: { name: string; millis: BySide<number>; peakBytes?: BySide<number> }[];
  /** Of tables in memory. */
  loads?: BySide<Load>;
}

interface Setting {
  readonly title: string;
  readonly suite: SuiteName;
  readonly place: Place;
  readonly tables: ParquetTables;
}

/** It makes the part's data, if that is not there yet. */
export async function settingOf(part: Part, { scale, rows }: Options): Promise<Setting> {
  if (part === "h2o") {
    const title = `h2o, ${rows.toLocaleString("en")} rows`;
    return { title, suite: "h2o", place: "memory", tables: await h2oTables(rows) };
  }
  const money = part === "f64" ? "f64" : "decimal[2]";
  const title = `TPC-H${part === "parquet" ? " from Parquet" : ""}, scale ${scale}, ${money}`;
  return {
    title,
    suite: "tpch",
    place: part === "parquet" ? "files" : "memory",
    tables: await tpchTables(scale, money),
  };
}

export async function measure(setting: Setting, options: Options, script: string): Promise<Measured> {
  const { title, suite, place, tables } = setting;
  const names = options.queries ?? (place === "files" ? ["q1", "q6"] : null);
  const queries = SUITES[suite].queries.filter(({ name }) => names?.includes(name) ?? true);
  const measured: Measured = { title, run: describeRun(), queries: [] };

  function race(chosen: readonly WholeQuery[]): Promise<void> {
    return withProcesses(
      script,
      options.sides.map(() => []),
      async (runners: Runner[]) => {
        const field: Field = options.sides.map((side, at) => [side, runners[at]]);
        const loads = await eachSide(field, (runner, side) => runner.open(side, tables, place));
        if (place === "memory") measured.loads = loads;
        for (const query of chosen) {
          await checkAnswers(field, suite, query, tables);
          const peak = place === "files" && {
            peakBytes: await eachSide(field, (runner) => runner.peakBytes()),
          };
          const millis = await bestTimes(field, options.repetitions);
          measured.queries.push({ name: query.name, millis, ...peak });
          console.error(
            `  ${query.name}: ${field.map(([side]) => `${side} ${figure(millis[side]!)}`).join(", ")} ms`,
          );
        }
      },
    );
  }

  console.error(`[${Math.round(process.uptime())} s] ${title}`);
  // Tables in memory are loaded once. From files, each query has fresh processes, whose peak is then its own.
  for (const chosen of place === "memory" ? [queries] : queries.map((query) => [query])) await race(chosen);
  return measured;
}

/** One at a time, so that no library works while another is measured. */
async function eachSide<Value>(
  field: Field,
  ask: (runner: Runner, side: Field[number][0]) => Promise<Value>,
): Promise<BySide<Value>> {
  const values: BySide<Value> = {};
  for (const [side, runner] of field) values[side] = await ask(runner, side);
  return values;
}
