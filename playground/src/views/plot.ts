import * as Plot from "@observablehq/plot";
import { type Axes, distinct, MOST_BARS, type Series } from "./axes.js";

const ACCENT = "var(--accent)";
const WIDTH_OF_LETTER = 7;
const LONGEST_LABEL = 16;

export function plot(axes: Axes, width: number, height: number): Element {
  const { x, y, colour, mark } = axes;
  const labels = x.role === "category" ? distinct(x).slice(0, MOST_BARS).map(String) : undefined;
  const longest = Math.min(LONGEST_LABEL, Math.max(0, ...(labels ?? []).map(({ length }) => length)));
  const isCrowded = (labels?.length ?? 0) * longest * WIDTH_OF_LETTER > width - 80;
  const figure = Plot.plot({
    width,
    height,
    marginLeft: 56,
    marginTop: 32,
    marginBottom: isCrowded ? 48 + longest * 5 : 48,
    x: {
      label: x.name,
      ...(labels && {
        type: mark === "bars" ? "band" : "point",
        domain: labels,
        tickRotate: isCrowded ? -40 : 0,
        tickFormat: (label: string) => (label.length > longest ? `${label.slice(0, longest - 1)}…` : label),
      }),
    },
    y: {
      label: y === undefined ? "rows" : y.name + (isSummed(axes) ? ", summed" : ""),
      grid: true,
      tickSpacing: 60,
      nice: true,
    },
    // Without the type, texts such as "red" would be taken for colours.
    ...(colour && {
      color: { type: "categorical", domain: distinct(colour), label: colour.name, legend: true },
    }),
    marks: marksOf(axes),
  });
  // The page's policy refuses them, so `results.css` has their rules.
  figure.querySelectorAll("style").forEach((style) => style.remove());
  return figure;
}

function isSummed({ mark, x }: Axes): boolean {
  return mark === "bars" && (x.role !== "category" || distinct(x).length < x.values.length);
}

/** Channels are arrays, so no column's name is ever read as an option or a property. */
function marksOf({ mark, x, y, colour }: Axes): Plot.Markish[] {
  const rows = x.values;
  const channels = { x: valuesOf(x), ...(y && { y: y.values }), tip: true };
  const paint = colour ? valuesOf(colour) : ACCENT;
  const reduce = { y: y ? "sum" : "count" } as const;
  const gathered = <Options extends object>(options: Options): Options =>
    x.role === "category" ? Plot.groupX(reduce, options) : Plot.binX(reduce, options);
  switch (mark) {
    case "bars": {
      const bars = x.role === "category" ? Plot.barY : Plot.rectY;
      return [bars(rows, gathered({ ...channels, fill: paint })), Plot.ruleY([0])];
    }
    case "line": {
      const options = { ...channels, stroke: paint, strokeWidth: 2, marker: rows.length <= 100 };
      return [
        Plot.line(
          rows,
          y ? { ...options, ...(x.role !== "category" && { sort: channels.x }) } : gathered(options),
        ),
      ];
    }
    case "dots": {
      const options = { ...channels, fill: paint, fillOpacity: 0.75 };
      return [Plot.dot(rows, y ? options : gathered(options))];
    }
  }
}

/** Null is a category like any other. */
function valuesOf({ role, values }: Series): Series["values"] {
  return role === "category" ? values.map((value) => value ?? "null") : values;
}
