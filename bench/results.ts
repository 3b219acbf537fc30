import { caseNamed } from "./cases/index.js";
import type { Entrant, Outcome } from "./harness/contest.js";
import type { Duel } from "./probes/duel.js";
import type { PeakMemory } from "./probes/memory.js";

export const [THOUSAND, MILLION, TEN_MILLION] = [1000, 1_000_000, 10_000_000];

/** All that a run measured, as plain data. What was not asked for is absent. */
export interface Results {
  readonly machine: string;
  readonly run: string;
  readonly sizes: Record<number, Outcome[]>;
  flights?: Outcome[];
  variations?: Record<string, Outcome[]>;
  busyProcess?: Outcome[];
  firstRun?: Duel[];
  rowFunctions?: Duel[];
  rows?: Duel[];
  peakMemory?: PeakMemory;
  retainedMemory?: number[];
}

/** One side's time over another's. */
export interface Ratio {
  readonly name: string;
  readonly value: number;
}

/** The ratios of the cases that both sides ran. */
export function ratios(outcomes: readonly Outcome[] = [], side: Entrant, rival: Entrant): Ratio[] {
  return outcomes.flatMap(({ name, [side]: own, [rival]: other }) =>
    own && other ? [{ name, value: own.millis / other.millis }] : [],
  );
}

/** The geometric mean, leaving out the cases in which the libraries do different work. NaN if none is left. */
export function mean(all: readonly Ratio[]): number {
  const alike = all.filter(({ name }) => caseNamed(name).caveat === undefined);
  return geometricMean(alike.map(({ value }) => value));
}

export const geometricMean = (values: readonly number[]): number =>
  Math.exp(values.reduce((total, value) => total + Math.log(value), 0) / values.length);
