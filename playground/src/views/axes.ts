import type { ColumnOf, Plottable } from "../runner/rows.js";

export type Series = ColumnOf<Plottable>;

export const MARKS = ["bars", "line", "dots"] as const;

/** What a chart shows. With no `y`, it counts rows. */
export interface Axes {
  mark: (typeof MARKS)[number];
  x: Series;
  y: Series | undefined;
  colour: Series | undefined;
}

/** As many as the palette has. */
const MOST_COLOURS = 10;
export const MOST_BARS = 40;

export function distinct({ values }: Series): Plottable[] {
  return [...new Map(values.map((value) => [value?.valueOf(), value ?? "null"])).values()];
}

export function canColour(column: Series): boolean {
  return column.role === "category" && distinct(column).length <= MOST_COLOURS;
}

/** A line over time, bars for a summary by category, dots for two measures, or else a count of rows. */
export function defaultAxes(columns: readonly Series[]): Axes {
  const numbers = columns.filter(({ role }) => role === "number");
  const measures = numbers.some(isMeasure) ? numbers.filter(isMeasure) : numbers;
  const colourBeside = (x: Series): Series | undefined =>
    columns.find(
      (column) => column !== x && canColour(column) && isRepeating(column) && distinct(column).length > 1,
    );

  const time = columns.find(({ role }) => role === "time");
  if (time && measures.length > 0) {
    const colour = isRepeating(time) ? colourBeside(time) : undefined;
    return { mark: isRepeating(time) && !colour ? "dots" : "line", x: time, y: measures[0], colour };
  }
  const category = columns.find(
    (column) => column.role === "category" && distinct(column).length <= MOST_BARS,
  );
  if (measures.length > 1 && (!category || category.values.length > MOST_BARS)) {
    return { mark: "dots", x: measures[0], y: measures[1], colour: colourBeside(measures[0]) };
  }
  const x = category ?? measures[0] ?? columns[0];
  return { mark: "bars", x, y: measures.find((column) => column !== x), colour: colourBeside(x) };
}

function isMeasure({ name }: Series): boolean {
  return !/(^|[_ ])id$/i.test(name);
}

function isRepeating(column: Series): boolean {
  return distinct(column).length < column.values.length;
}
