import { caseNamed } from "../cases/index.js";
import type { Outcome } from "../harness/contest.js";
import { mean, MILLION, ratios, type Results } from "../results.js";
import { SIDE_NAMES, type SideName } from "../sides/index.js";
import { figure, LABELS, ratioCell, table } from "./format.js";
import { busyAgainstPolars, growsTooFast, growth, judge } from "./targets.js";

/** The report in Markdown, by the names of the page's markers. A section that was not measured is empty. */
export function sections(results: Results): Record<string, string> {
  const sizes = Object.entries(results.sizes).map(([rows, outcomes]) => [
    `rows-${rows}`,
    caseTable(`${Number(rows).toLocaleString("en")} rows`, outcomes),
  ]);
  return {
    machine: results.machine,
    targets: targetTable(results),
    ...Object.fromEntries(sizes),
    growth: growthTable(results),
    flights: caseTable("3,000,000 flights", results.flights ?? []),
    duels: duelTable(results),
    variations: variationTable(results),
    "busy-process": busyTable(results),
  };
}

function targetTable(results: Results): string {
  const rows = judge(results).map(({ measure, target, measured, isMet }) => [
    measure,
    target,
    measured,
    isMet ? "met" : "**missed**",
  ]);
  return table(["measure", "target", "measured", "verdict"], rows, [0, 1, 2, 3]);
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
  if (hasPolars) columns.push([RATIO, ratioToPolars], ["polars' best way", ({ polars }) => polars!.ways[0]]);
  const header = columns.map(([heading]) => heading);
  const rows = outcomes.map((outcome) => columns.map(([, cell]) => cell(outcome)));
  if (hasPolars && outcomes.length > 1) rows.push(columns.map(([, , last = ""]) => last));
  const caveats = outcomes.flatMap(({ name }) => caseNamed(name).caveat ?? []);
  const notes = caveats.map((caveat) => `† Left out of the means: ${caveat}.`);
  return [table(header, rows, hasPolars ? [0, header.length - 1] : [0]), ...notes].join("\n\n");
}

const ratioToPolars = ({ typeframe, polars }: Outcome): string =>
  typeframe && polars ? ratioCell(typeframe.millis / polars.millis) : "";

function growthTable(results: Results): string {
  const rows = growth(results).map((each) => [
    each.name,
    growsTooFast(each) ? `**${figure(each.ours)}**` : figure(each.ours),
    figure(each.polars),
  ]);
  return table(["time at 10 million rows / time at 1 million", LABELS.typeframe, LABELS.polars], rows);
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
      figure(outcome.polars!.millis),
      ratioToPolars(outcome),
    ]),
  );
  return table(["data", "1,000,000 rows, ms", LABELS.typeframe, LABELS.polars, RATIO], rows, [0, 1]);
}

function busyTable(results: Results): string {
  const rows = busyAgainstPolars(results).map((busy) => {
    const fresh = results.sizes[MILLION]?.find(({ name }) => name === busy.name)?.typeframe;
    return [
      busy.name,
      fresh ? figure(fresh.millis) : "",
      figure(busy.typeframe!.millis),
      ratioToPolars(busy),
    ];
  });
  return table(["1,000,000 rows, ms", "fresh process", "busy process", "busy / polars"], rows);
}
