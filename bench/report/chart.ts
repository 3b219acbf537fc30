import { caseNamed } from "../cases/index.js";
import type { Outcome } from "../harness/contest.js";
import { mean, ratios } from "../results.js";
import type { SideName } from "../sides/index.js";
import { figure } from "./format.js";

const [WIDTH, TOP, ROW] = [860, 104, 22];
const [PLOT_LEFT, PLOT_RIGHT] = [270, 830];

// The chart paints its own background, so it reads on a page of any colour.
const STYLE = `
  svg { --paper: #fff; --ink: #1f2328; --faint: #d8dee4; --peer: #59636e; --win: #0969da; --loss: #d1450b }
  @media (prefers-color-scheme: dark) {
    svg { --paper: #0d1117; --ink: #e6edf3; --faint: #30363d; --peer: #b1bac4; --win: #4493f8; --loss: #ff7b42 }
  }
  text { font: 13px system-ui, sans-serif; fill: var(--ink); dominant-baseline: central }
  .strong { font-weight: 700 } .end { text-anchor: end } .middle { text-anchor: middle }
  .paper { fill: var(--paper) } .win { fill: var(--win) } .loss { fill: var(--loss) }
  .grid { stroke: var(--faint) } .par { stroke: var(--ink) }
  .peer { fill: var(--paper); stroke: var(--peer); stroke-width: 1.5 }`;

/** One row of the chart: each side's time over Polars'. NaN is a side that did not run. */
interface Line {
  readonly label: string;
  readonly ratioOf: (side: SideName) => number;
  readonly isStrong?: boolean;
}

type Scale = (ratio: number) => number;

const text = (x: number, y: number, style: string, words: string): string =>
  `<text x="${x}" y="${y}" class="${style}">${words}</text>`;

const bar = (from: number, to: number, y: number, style: string): string =>
  `<rect x="${Math.min(from, to)}" y="${y - 7}" width="${Math.abs(to - from)}" height="14" class="${style}"/>`;

const MARKS = {
  duckdb: (x: number, y: number) => `<path d="M${x} ${y - 5}l5 5-5 5-5-5z" class="peer"/>`,
  arquero: (x: number, y: number) => `<circle cx="${x}" cy="${y}" r="4" class="peer"/>`,
};
const MARKED = Object.keys(MARKS) as (keyof typeof MARKS)[];

/** Bars on a logarithmic scale, so that twice as slow is as long as twice as fast. The worst case comes first. */
export function drawChart(cases: readonly Outcome[], pipelines: readonly Outcome[]): string {
  const lines: Line[] = [
    {
      label: "geometric mean",
      ratioOf: (side: SideName) => mean(ratios(cases, side, "polars")),
      isStrong: true,
    },
    ...cases
      .map((outcome) => lineOf(outcome))
      .sort((a, b) => b.ratioOf("typeframe") - a.ratioOf("typeframe")),
    ...pipelines.map((outcome) => lineOf(outcome, " (3 million)")),
  ].filter(({ ratioOf }) => ratioOf("typeframe") > 0);
  const shown = lines.flatMap(({ ratioOf }) => [ratioOf("typeframe"), ...MARKED.map(ratioOf)]);
  const powers = shown.filter((ratio) => ratio > 0).map(Math.log10);
  const [low, high] = [Math.min(-1, ...powers) - 0.1, Math.max(1, ...powers) + 0.1];
  const x: Scale = (ratio) =>
    Math.round(PLOT_LEFT + ((Math.log10(ratio) - low) / (high - low)) * (PLOT_RIGHT - PLOT_LEFT));
  const bottom = TOP + lines.length * ROW;
  const ticks = [0.01, 0.03, 0.1, 0.3, 1, 3, 10, 30, 100, 300].filter(
    (tick) => x(tick) >= PLOT_LEFT && x(tick) <= PLOT_RIGHT,
  );
  const title = "Time relative to nodejs-polars, at 1 million rows";
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" viewBox="0 0 ${WIDTH} ${bottom + 16}" role="img">`,
    `<title>${title}</title><style>${STYLE}</style>`,
    `<rect width="100%" height="100%" rx="6" class="paper"/>`,
    text(20, 26, "strong", title),
    ...legend(56),
    ...ticks.map((tick) => text(x(tick), TOP - 12, "middle", `${tick}×`)),
    ...ticks.map((tick) => `<path d="M${x(tick)} ${TOP}V${bottom}" class="${tick === 1 ? "par" : "grid"}"/>`),
    ...lines.flatMap((line, at) => drawLine(line, x, TOP + (at + 0.5) * ROW)),
    "</svg>\n",
  ].join("\n");
}

function lineOf(outcome: Outcome, suffix = ""): Line {
  return {
    label: outcome.name + (caseNamed(outcome.name).caveat ? " †" : suffix),
    ratioOf: (side) => ratios([outcome], side, "polars")[0]?.value ?? NaN,
  };
}

function drawLine({ label, ratioOf, isStrong }: Line, x: Scale, y: number): string[] {
  const ratio = ratioOf("typeframe");
  const [verdict, weight] = [ratio > 1 ? "loss" : "win", isStrong ? " strong" : ""];
  return [
    text(20, y, weight, label),
    text(PLOT_LEFT - 10, y, `end ${verdict}${weight}`, figure(ratio)),
    bar(x(1), x(ratio), y, verdict),
    ...MARKED.filter((side) => ratioOf(side) > 0).map((side) => MARKS[side](x(ratioOf(side)), y)),
  ];
}

function legend(y: number): string[] {
  return [
    bar(20, 34, y, "win") + text(40, y, "", "typeframe is faster"),
    bar(184, 198, y, "loss") + text(204, y, "", "typeframe is slower"),
    MARKS.duckdb(360, y) + text(372, y, "", "DuckDB"),
    MARKS.arquero(452, y) + text(464, y, "", "Arquero"),
    text(544, y, "", "† unlike work, left out of the mean"),
  ];
}
