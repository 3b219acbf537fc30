import { schema } from "typeframe";
import { kindOf } from "../../src/core/dtype.js";
import { difference, type Leeway } from "../harness/fingerprint.js";
import { mapValues } from "../sides/side.js";
import type { Runner } from "./runner.js";
import type { SideName } from "./sides/index.js";
import { type ParquetTables, type Planned, type SuiteName, SUITES, type WholeQuery } from "./suites.js";

export type Field = readonly (readonly [SideName, Runner])[];

export type BySide<Value> = Partial<Record<SideName, Value>>;

/** Floats are summed in each library's own order, and decimals are compared as floats. */
const TOLERANCE = 1e-8;

/** Throws unless every way of every library gives the same answer. The tables must be open. */
export async function checkAnswers(
  field: Field,
  suite: SuiteName,
  query: WholeQuery,
  tables: ParquetTables,
): Promise<void> {
  const leeway = leewayOf(suite, query, tables);
  const answers = [];
  for (const [side, runner] of field) {
    const prints = await runner.answer(suite, query.name, leeway);
    answers.push(...Object.entries(prints).map(([way, print]) => ({ who: `${side} (${way})`, print })));
  }
  const [first, ...others] = answers;
  for (const { who, print } of others) {
    const problem = difference(first.print, print, leeway);
    if (problem !== null)
      throw new Error(`${suite} ${query.name}: ${first.who} and ${who} disagree: ${problem}`);
  }
}

function leewayOf(suite: SuiteName, { build }: WholeQuery, tables: ParquetTables): Leeway {
  const { dtypes } = build(mapValues(tables, (table): Planned => schema(table.dtypes).fromRows([]).lazy()));
  const inexact = Object.keys(dtypes).filter((name) => ["decimal", "f64"].includes(kindOf(dtypes[name])));
  const tolerance = Object.fromEntries(inexact.map((name) => [name, TOLERANCE]));
  return SUITES[suite].isOrdered ? { tolerance } : { tolerance, orderedBy: [] };
}

/** Each library's best time for the query that was last checked. They take turns, so that a slow spell hits all alike. */
export async function bestTimes(field: Field, repetitions: number): Promise<BySide<number>> {
  const best: BySide<number> = {};
  for (let turn = 0; turn < repetitions; turn++) {
    for (const [side, runner] of field) best[side] = Math.min(best[side] ?? Infinity, await runner.time());
  }
  return best;
}
