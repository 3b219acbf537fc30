import { figure, megabytes, ratioCell, table } from "../report/format.js";
import type { Sections } from "../report/page.js";
import { geometricMean, type Ratio } from "../results.js";
import type { Measured } from "./measure.js";
import { type Part, PARTS } from "./options.js";
import type { BySide } from "./race.js";
import { SIDE_NAMES, type SideName, SIDES } from "./sides/index.js";

export type Results = Partial<Record<Part, Measured>>;

export function sections(results: Results): Sections {
  const parts = PARTS.flatMap((part) =>
    results[part]?.queries.length ? [[part, results[part]] as const] : [],
  );
  const all = parts.map(([, measured]) => measured);
  const stamp = (text: string, from: readonly Measured[]): string =>
    text && `${text}\n\n_${[...new Set(from.map(({ run }) => run))].join(" ")}_`;
  return {
    ...Object.fromEntries(
      parts.map(([part, measured]) => [`queries-${part}`, stamp(queryTables(measured), [measured])]),
    ),
    "queries-loading": stamp(
      loadTable(all),
      all.filter(({ loads }) => loads),
    ),
    summary: stamp(summaryTable(all), all),
  };
}

const sidesIn = (values: BySide<unknown>): SideName[] => SIDE_NAMES.filter((side) => side in values);

const ratiosTo = (peer: SideName, { queries }: Measured): Ratio[] =>
  queries.map(({ name, millis }) => ({ name, value: millis.typeframe! / millis[peer]! }));

/** Each side's figure, and then typeframe's over each peer's. */
function comparison(
  title: string,
  rows: readonly (readonly [string, BySide<number>])[],
  show = figure,
): string {
  const sides = SIDE_NAMES.filter((side) => rows.length > 0 && rows.every(([, values]) => side in values));
  const peers = sides.slice(1);
  return table(
    [title, ...sides.map((side) => SIDES[side].label), ...peers.map((peer) => `/ ${SIDES[peer].label}`)],
    rows.map(([name, values]) => [
      name,
      ...sides.map((side) => show(values[side]!)),
      ...peers.map((peer) => ratioCell(values.typeframe! / values[peer]!)),
    ]),
  );
}

function queryTables({ title, queries }: Measured): string {
  const means = Object.fromEntries(
    sidesIn(queries[0].millis).map((side) => [
      side,
      geometricMean(queries.map(({ millis }) => millis[side]!)),
    ]),
  );
  const times = queries.map(({ name, millis }) => [name, millis] as const);
  const peaks = queries.flatMap(({ name, peakBytes }) => (peakBytes ? [[name, peakBytes] as const] : []));
  return [
    comparison(`${title}, ms`, [...times, ["geometric mean", means]]),
    comparison("peak memory", peaks, megabytes),
  ]
    .filter((text) => text !== "")
    .join("\n\n");
}

function loadTable(all: readonly Measured[]): string {
  const rows = all.flatMap(({ title, loads }) => {
    if (loads === undefined) return [];
    const seconds = (of: "millis" | "cpuMillis"): BySide<number> =>
      Object.fromEntries(sidesIn(loads).map((side) => [side, loads[side]![of] / 1000]));
    return [
      [`${title}: CPU`, seconds("cpuMillis")] as const,
      [`${title}: elapsed`, seconds("millis")] as const,
    ];
  });
  return comparison("loading every table, s", rows);
}

/** Against each peer, the mean with the worst query beside it, so that it hides no loss. */
function summaryTable(all: readonly Measured[]): string {
  const peers = (["duckdb", "polars"] as const).filter((peer) =>
    all.every(({ queries }) => peer in queries[0].millis),
  );
  const rows = all.map((measured) => [
    `${measured.title}, ${measured.queries.length} ${measured.queries.length === 1 ? "query" : "queries"}`,
    ...peers.flatMap((peer) => {
      const ratios = ratiosTo(peer, measured).sort((a, b) => b.value - a.value);
      return [
        ratioCell(geometricMean(ratios.map(({ value }) => value))),
        `${ratioCell(ratios[0].value)}, ${ratios[0].name}`,
      ];
    }),
  ]);
  const header = peers.flatMap((peer) => [`${SIDES[peer].label}, geometric mean`, "worst"]);
  return peers.length === 0 ? "" : table(["typeframe's time / that of", ...header], rows);
}
