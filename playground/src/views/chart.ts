import { counted, element, menu } from "../page/dom.js";
import { type Axes, canColour, defaultAxes, distinct, MARKS, MOST_BARS, type Series } from "./axes.js";
import { plot } from "./plot.js";
import { note, type View } from "./view.js";

const MOST_ROWS = 10_000;

/** The position chosen in each menu, for each set of columns, so that an edit to the program keeps the chart. */
const remembered = new Map<string, Partial<Record<keyof Axes, number>>>();

export const chartView: View = async (runner, frame) => {
  const { height, columns: all } = await runner.call("points", frame, MOST_ROWS);
  const columns = all.filter(({ role }) => role !== "none");
  if (height === 0 || columns.length === 0)
    return [element("p", "empty", "This frame has nothing to chart.")];

  const options: { [Name in keyof Axes]: readonly Axes[Name][] } = {
    mark: MARKS,
    x: columns,
    y: [undefined, ...columns.filter(({ role }) => role === "number")],
    colour: [undefined, ...columns.filter(canColour)],
  };
  const key = JSON.stringify(
    [options.x, options.y, options.colour].map((list) => list.map((each) => each?.name)),
  );
  const chosen = remembered.get(key) ?? {};
  remembered.set(key, chosen);

  const axes = defaultAxes(columns);
  const canvas = element("div", "chart");
  const omissions = note();

  function draw(): void {
    if (!canvas.isConnected) return resizing.disconnect();
    canvas.replaceChildren(plot(axes, canvas.clientWidth, canvas.clientHeight - (axes.colour ? 36 : 0)));
    omissions.textContent = omissionsOf(axes, height);
  }

  function control<Name extends keyof Axes>(name: Name, label: string, none = ""): HTMLElement {
    const values = options[name];
    axes[name] = values[chosen[name] ?? values.indexOf(axes[name])];
    const texts = values.map((value: Axes[keyof Axes]) =>
      typeof value === "string" ? value : (value?.name ?? none),
    );
    return menu(label, texts, values.indexOf(axes[name]), (position) => {
      axes[name] = values[(chosen[name] = position)];
      draw();
    });
  }

  const controls = [
    control("mark", "Mark"),
    control("x", "X"),
    control("y", "Y", "(count of rows)"),
    control("colour", "Colour", "(none)"),
  ];
  const resizing = new ResizeObserver(() => requestAnimationFrame(draw));
  resizing.observe(canvas);
  return [element("div", "charting", element("div", "controls", ...controls), canvas, omissions)];
};

/** Says which rows the chart does not show. */
function omissionsOf({ x, y }: Axes, height: number): string {
  const isGap = (column: Series | undefined, row: number): boolean =>
    column !== undefined && column.role !== "category" && !Number.isFinite(column.values[row]?.valueOf());
  const gaps = x.values.filter((_, row) => isGap(x, row) || isGap(y, row)).length;
  const categories = x.role === "category" ? distinct(x).length : 0;
  return [
    height > MOST_ROWS && `The first ${MOST_ROWS.toLocaleString("en")} of ${counted(height, "row")}.`,
    categories > MOST_BARS && `The first ${MOST_BARS} of ${counted(categories, "value")} of X.`,
    gaps > 0 && `Leaves out ${counted(gaps, "row")} with null, NaN or infinity.`,
  ]
    .filter(Boolean)
    .join(" ");
}
