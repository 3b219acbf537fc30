import { caseNamed, ROW_WISE } from "../cases/index.js";
import type { Outcome } from "../harness/contest.js";
import { mean, MILLION, type Ratio, ratios, type Results } from "../results.js";
import { SIDE_NAMES, type SideName } from "../sides/index.js";
import { figure, LABELS, megabytes, ratioCell, table } from "./format.js";
import type { Sections } from "./page.js";

export function sections(results: Results): Sections {
  const sizes = Object.entries(results.sizes).map(([rows, outcomes]) => [
    `rows-${rows}`,
    caseTable(sizeLabel(rows), outcomes),
  ]);
  return {
    ...Object.fromEntries(sizes),
    conditions: conditionTable(results),
    flights: caseTable("3,000,000 flights", results.flights ?? []),
    duels: duelTable(results),
    variations: variationTable(results),
    memory: memoryTable(results),
    means: summaryTable(results),
    interpreter: interpreterTable(results),
  };
}

const sizeLabel = (rows: string): string => `${Number(rows).toLocaleString("en")} rows`;

/** Against each peer, the mean with the best and the worst case beside it, so that it hides no loss. */
function summaryTable({ sizes }: Results): string {
  const cell = ({ name, value }: Ratio): string => `${ratioCell(value)}, ${name}`;
  const rows = Object.entries(sizes).flatMap(([size, outcomes]) =>
    (["polars", "duckdb", "arquero"] as const).flatMap((peer) => {
      const alike = ratios(outcomes, "typeframe", peer)
        .filter(({ name }) => caseNamed(name).caveat === undefined)
        .sort((a, b) => a.value - b.value);
      if (alike.length === 0) return [];
      return [
        [`${LABELS[peer]}, ${sizeLabel(size)}`, ratioCell(mean(alike)), cell(alike[0]), cell(alike.at(-1)!)],
      ];
    }),
  );
  return table(["typeframe's time / that of", "geometric mean", "best case", "worst case"], rows, [0, 2, 3]);
}

/** What the row-wise cases cost where code cannot be generated. */
function interpreterTable({ sizes }: Results): string {
  const rows = Object.entries(sizes).flatMap(([size, outcomes]) => {
    const rowWise = outcomes.filter(({ name }) => ROW_WISE.includes(caseNamed(name)));
    const found = ratios(rowWise, "interpreter", "typeframe").sort((a, b) => b.value - a.value);
    return found.length === 0
      ? []
      : [[sizeLabel(size), figure(mean(found)), `${figure(found[0].value)}, ${found[0].name}`]];
  });
  return table(["row-wise cases, interpreter / compiled", "geometric mean", "worst case"], rows, [0, 2]);
}

const RATIO = "typeframe / polars";

/** A heading, a cell for each case, and the cell in the row of means. */
type Column = readonly [heading: string, cell: (outcome: Outcome) => string, mean?: string];

function caseTable(title: string, outcomes: readonly Outcome[]): string {
  const sides = SIDE_NAMES.filter((side) => outcomes.some((outcome) => outcome[side]));
  const timesOf = (side: SideName): Column => [
    LABELS[side],
    (outcome) => figure(outcome[side]!.millis),
    `${figure(mean(ratios(outcomes, side, "polars")))}×`,
  ];
  const columns: Column[] = [
    [`${title}, ms`, ({ name }) => name + (caseNamed(name).caveat ? " †" : ""), "geometric mean / polars"],
    ...sides.map(timesOf),
  ];
  const hasPolars = sides.includes("polars");
  if (hasPolars) columns.push(["polars' best way", ({ polars }) => polars!.ways[0]]);
  const header = columns.map(([heading]) => heading);
  const rows = outcomes.map((outcome) => columns.map(([, cell]) => cell(outcome)));
  if (hasPolars && outcomes.length > 1) rows.push(columns.map(([, , last = ""]) => last));
  const caveats = outcomes.flatMap(({ name }) => caseNamed(name).caveat ?? []);
  const notes = [...new Set(caveats)].map((caveat) => `† Left out of the means: ${caveat}.`);
  return [table(header, rows, hasPolars ? [0, header.length - 1] : [0]), ...notes].join("\n\n");
}

const ratioToPolars = ({ typeframe, polars }: Outcome): string =>
  typeframe && polars ? ratioCell(typeframe.millis / polars.millis) : "";

/** Each case's ratio to Polars at every size, and in a busy process, which is held to Polars in a fresh one. */
function conditionTable({ sizes, busyProcess = [] }: Results): string {
  const busy = busyProcess.map((own) => ({
    ...sizes[MILLION]?.find(({ name }) => name === own.name),
    ...own,
  }));
  const columns = [
    ...Object.entries(sizes).map(([rows, outcomes]) => [sizeLabel(rows), outcomes] as const),
    ["busy process", busy] as const,
  ]
    .map(([heading, outcomes]) => ({ heading, found: ratios(outcomes, "typeframe", "polars") }))
    .filter(({ found }) => found.length > 0);
  const names = new Set(columns.flatMap(({ found }) => found.map(({ name }) => name)));
  const rows = [...names].map((name) => [
    name,
    ...columns
      .map(({ found }) => found.find((ratio) => ratio.name === name))
      .map((ratio) => (ratio ? ratioCell(ratio.value) : "")),
  ]);
  return table([RATIO, ...columns.map(({ heading }) => heading)], rows);
}

function duelTable({ firstRun = [], rowFunctions = [], rows = [] }: Results): string {
  const lines = [...firstRun, ...rowFunctions, ...rows].map(({ name, ours, rival, theirs }) => [
    name,
    rival,
    figure(ours),
    figure(theirs),
    ratioCell(ours / theirs),
  ]);
  return table(["work", "rival", "typeframe, ms", "rival, ms", "typeframe / rival"], lines, [0, 1]);
}

function variationTable({ variations = {} }: Results): string {
  const rows = Object.entries(variations).flatMap(([variation, outcomes]) =>
    outcomes.map((outcome) => [
      variation,
      outcome.name,
      figure(outcome.typeframe!.millis),
      ratioToPolars(outcome),
    ]),
  );
  return table(["data", "1,000,000 rows", "ms", RATIO], rows, [0, 1]);
}

function memoryTable({ peakMemory, retainedMemory }: Results): string {
  const rows: string[][] = [];
  if (peakMemory) {
    rows.push([
      "peak extra memory / the output's size",
      figure(peakMemory.extraBytes / peakMemory.outputBytes),
    ]);
  }
  if (retainedMemory) {
    const half = retainedMemory.length / 2;
    const peaks = [retainedMemory.slice(0, half), retainedMemory.slice(half)].map((bytes) =>
      Math.max(...bytes),
    );
    rows.push(["held over 100,000 distinct expressions", peaks.map(megabytes).join(", then ")]);
  }
  return table(["memory", "measured"], rows);
}
