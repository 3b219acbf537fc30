import { ROW_WISE } from "../cases/index.js";
import type { Outcome } from "../harness/contest.js";
import type { Duel } from "../probes/duel.js";
import { mean, MILLION, type Ratio, ratios, type Results, TEN_MILLION, THOUSAND } from "../results.js";
import { figure, megabytes } from "./format.js";

export interface Verdict {
  readonly measure: string;
  readonly target: string;
  readonly measured: string;
  readonly isMet: boolean;
}

/** A figure, with the case that set it. NaN stands for one that was not measured. */
type Figure = number | Ratio;

const [POLARS, OVER_POLARS] = ["nodejs-polars' time", "nodejs-polars' speed"];
const [ARQUERO, OVER_ARQUERO] = ["Arquero's time", "Arquero's speed"];
const DIRECT = "the direct function's time";

/** Judges each target that the run has the figures for. */
export function judge(results: Results): Verdict[] {
  const { sizes, peakMemory, variations = {} } = results;
  const [small, large] = [sizes[THOUSAND], sizes[MILLION]];
  const rowWise = large?.filter(({ name }) => ROW_WISE.some((work) => work.name === name));
  const varied = Object.entries(variations).flatMap(([variation, outcomes]) =>
    toPolars(outcomes).map(({ name, value }) => ({ name: `${name}, ${variation}`, value })),
  );
  const busy = toPolars(busyAgainstPolars(results));
  const interpreted = mean(ratios(large, "interpreter", "arquero"));
  const extraMemory = peakMemory ? peakMemory.extraBytes / peakMemory.outputBytes : NaN;
  return [
    atMost(0.5, POLARS, "1 million rows, geometric mean", mean(toPolars(large))),
    atMost(1.5, POLARS, "1 million rows, worst case", worst(toPolars(large))),
    atLeast(10, OVER_ARQUERO, "1 million rows, geometric mean", overArquero(large)),
    atMost(2, POLARS, "row-wise cases, worst", worst(toPolars(rowWise))),
    atLeast(5, OVER_ARQUERO, "row-wise cases, geometric mean", overArquero(rowWise)),
    atLeast(5, OVER_POLARS, "1,000 rows, warm, building included", overPolars(small)),
    atMost(1, ARQUERO, "first run of a new expression", duels(results.firstRun)[0]?.value ?? NaN),
    atMost(1.2, DIRECT, "compiled row functions, worst", worst(duels(results.rowFunctions)).value),
    atMost(1, ARQUERO, "the interpreter, geometric mean", interpreted),
    atMost(1, POLARS, "`fromRows` and `toRows`, the worse", worst(duels(results.rows)).value),
    judgeGrowth(growth(results)),
    atMost(1.25, "its output", "peak extra memory of an expression", extraMemory),
    atMost(1.5, POLARS, "the flights pipeline", worst(toPolars(results.flights)).value),
    atMost(1.5, POLARS, "other data, worst case", worst(varied)),
    atMost(0.5, POLARS, "a busy process, geometric mean", mean(busy)),
    atMost(1.5, POLARS, "a busy process, worst case", worst(busy)),
    judgeRetention(results.retainedMemory),
  ].flat();
}

const toPolars = (outcomes?: Outcome[]): Ratio[] => ratios(outcomes, "typeframe", "polars");
const overPolars = (outcomes?: Outcome[]): number => 1 / mean(toPolars(outcomes));
const overArquero = (outcomes?: Outcome[]): number => 1 / mean(ratios(outcomes, "typeframe", "arquero"));

function bound(words: string, holds: (value: number, limit: number) => boolean) {
  return (limit: number, unit: string, measure: string, found: Figure): Verdict[] => {
    const [value, setBy] = typeof found === "number" ? [found, ""] : [found.value, ` (${found.name})`];
    if (Number.isNaN(value)) return [];
    const target = `${words} ${limit}× ${unit}`;
    return [{ measure, target, measured: figure(value) + setBy, isMet: holds(value, limit) }];
  };
}

const atMost = bound("at most", (value, limit) => value <= limit);
const atLeast = bound("at least", (value, limit) => value >= limit);

const worst = (all: readonly Ratio[]): Ratio =>
  all.toSorted((a, b) => b.value - a.value)[0] ?? { name: "", value: NaN };

const duels = (all: readonly Duel[] = []): Ratio[] =>
  all.map(({ name, ours, theirs }) => ({ name, value: ours / theirs }));

/** The busy process's times, beside those that Polars set in a fresh one. */
export function busyAgainstPolars({ busyProcess = [], sizes }: Results): Outcome[] {
  return busyProcess.map((busy) => ({ ...sizes[MILLION]?.find(({ name }) => name === busy.name), ...busy }));
}

export interface Growth {
  readonly name: string;
  readonly ours: number;
  readonly polars: number;
}

/** Each case's time at ten million rows over its time at one million. */
export function growth({ sizes }: Results): Growth[] {
  return (sizes[TEN_MILLION] ?? []).flatMap(({ name, typeframe, polars }) => {
    const before = sizes[MILLION]?.find((outcome) => outcome.name === name);
    if (!typeframe || !polars || !before?.typeframe || !before.polars) return [];
    return [
      {
        name,
        ours: typeframe.millis / before.typeframe.millis,
        polars: polars.millis / before.polars.millis,
      },
    ];
  });
}

export const growsTooFast = ({ ours, polars }: Growth): boolean => ours > Math.max(15, polars);

function judgeGrowth(all: readonly Growth[]): Verdict[] {
  if (all.length === 0) return [];
  const within = all.filter((each) => !growsTooFast(each)).length;
  const target = "at most 15× the time, or nodejs-polars' growth";
  const measured = `holds in ${within} of ${all.length} cases`;
  return [{ measure: "ten times the rows", target, measured, isMet: within === all.length }];
}

/** A leak of 40 bytes an expression would put the second half's peak 2 MB above the first's. */
function judgeRetention(retained: readonly number[] | undefined): Verdict[] {
  if (retained === undefined) return [];
  const half = retained.length / 2;
  const [first, second] = [Math.max(...retained.slice(0, half)), Math.max(...retained.slice(half))];
  return [
    {
      measure: "100,000 distinct expressions",
      target: "the second half adds under 2 MB",
      measured: `${megabytes(first)}, then ${megabytes(second)}`,
      isMet: second - first < 2e6,
    },
  ];
}
