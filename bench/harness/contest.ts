import type { Case } from "../cases/case.js";
import { withFiles } from "../data/files.js";
import type { Variation } from "../data/recipes.js";
import type { SideName } from "../sides/index.js";
import type { Contestant, Timing } from "./contestant.js";
import { difference } from "./fingerprint.js";

/** A library, or another checkout of typeframe. */
export type Entrant = SideName | "baseline";

export type Field = readonly (readonly [Entrant, Contestant])[];

/** One case's times. */
export type Outcome = { readonly name: string } & { [Side in Entrant]?: Timing };

export interface Rules {
  readonly variation?: Variation;
  /** Libraries that only vouch for the answers. */
  readonly untimed?: Field;
  /** Outcomes at a smaller size. Only the ways that led there are run, to save time. */
  readonly heats?: readonly Outcome[] | undefined;
}

/** On a shared machine one series can be twice as slow as the next, so the libraries take turns and each keeps its best. */
const ROUNDS = 3;
/** A run that takes longer than this outlasts such a spell. */
const SINGLE_ROUND_MILLIS = 500;

/** Runs the cases in turn. Only one library works while a clock runs. */
export async function* contest(
  field: Field,
  cases: readonly Case[],
  rows: number,
  { variation = {}, untimed = [], heats = [] }: Rules = {},
): AsyncGenerator<Outcome> {
  const heatOf = (work: Case): Outcome | undefined => heats.find(({ name }) => name === work.name);
  for (const family of families(cases)) {
    await loadTables([...field, ...untimed], family[0], rows, variation);
    for (const work of family) {
      await checkAgreement([...field, ...untimed], work, heatOf(work));
      const outcome: Outcome = { name: work.name };
      for (let round = 0; round < ROUNDS; round++) {
        for (const [side, contestant] of field) {
          const best = outcome[side]?.millis;
          if (best !== undefined && best > SINGLE_ROUND_MILLIS) continue;
          const timing = await contestant.time();
          if (best === undefined || timing.millis < best) outcome[side] = timing;
        }
      }
      yield outcome;
    }
  }
}

/** The cases, gathered by the tables that they share. */
export function families(cases: readonly Case[]): Case[][] {
  const shared = new Set(cases.map(({ tables }) => tables));
  return [...shared].map((tables) => cases.filter((work) => work.tables === tables));
}

export function loadTables(field: Field, work: Case, rows: number, variation: Variation = {}): Promise<void> {
  const withParquet = field.some(([side]) => side === "duckdb");
  return withFiles(work.tables, rows, variation, withParquet, (files) =>
    Promise.all(
      field.map(([side, contestant]) => contestant.load(side === "baseline" ? "typeframe" : side, files)),
    ),
  );
}

/** Throws unless every way of every library gives the same answer. */
export async function checkAgreement(field: Field, work: Case, heat?: Outcome): Promise<void> {
  for (const [side, contestant] of field) await contestant.answer(work.name, heat?.[side]?.ways);
  const bySide = await Promise.all(field.map(([, contestant]) => contestant.fingerprints()));
  const [first, ...others] = bySide.flatMap((prints, at) =>
    Object.entries(prints).map(([way, print]) => ({ who: `${field[at][0]} (${way})`, print })),
  );
  for (const { who, print } of others) {
    const problem = difference(first.print, print, work);
    if (problem !== null) throw new Error(`${work.name}: ${first.who} and ${who} disagree: ${problem}`);
  }
}
