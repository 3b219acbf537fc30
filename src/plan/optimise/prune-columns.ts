import type { Output } from "../checked.js";
import {
  fieldsOfPlan,
  fieldsOfSource,
  type JoinColumn,
  type JoinStep,
  type Plan,
  type Step,
} from "../step.js";
import { columnsOf } from "./expressions.js";
import { exprsOfStep, mapSidePlans, selectLength, type SharedPlans, withStep } from "./steps.js";

type Names = ReadonlySet<string>;

/**
 * Pushes projections down: each step computes and moves only the columns that a later one reads.
 * A step may still give more than is needed, as an aggregate gives all of its keys.
 */
export function pruneColumns(plan: Plan, shared: SharedPlans): Plan {
  const reversed: Step[] = [];
  let needed: Names = new Set(fieldsOfPlan(plan).keys());
  for (const original of plan.steps.toReversed()) {
    const step = narrowStep(original, needed);
    if (step.kind === "withColumns" && step.outputs.length === 0) continue;
    needed = new Set([...passedOn(step), ...columnsOf(exprsOfStep(step))]);
    reversed.push(mapSidePlans(step, (side) => (shared.has(side) ? side : narrowSide(side, step))));
  }
  const { source } = plan;
  const fields = only(fieldsOfSource(source), needed);

  return {
    source:
      source.kind === "input"
        ? { ...source, fields }
        : { ...source, table: { ...source.table, fields, columns: only(source.table.columns, needed) } },
    steps: reversed.reverse(),
  };
}

function narrowStep(step: Step, needed: Names): Step {
  const wanted = <Item extends Pick<Output, "name">>(items: readonly Item[]): Item[] =>
    items.filter(({ name }) => needed.has(name));
  const fields = only(step.fields, needed);
  switch (step.kind) {
    case "select": {
      const outputs = wanted(step.outputs);
      const length = selectLength(step.outputs);
      // The height must not change when some outputs go. `withColumns` keeps the rows whatever it computes.
      if (length !== "own" && selectLength(outputs) === length) return { kind: "select", outputs, fields };
      return length === "rows" ? { kind: "withColumns", outputs, fields } : step;
    }
    case "withColumns":
      return { ...step, outputs: wanted(step.outputs), fields };
    case "aggregate": {
      const names = new Set([...needed, ...step.keys.map(({ name }) => name)]);
      return { ...step, outputs: wanted(step.outputs), fields: only(step.fields, names) };
    }
    case "join":
      return { ...step, columns: wanted(step.columns), fields };
    default:
      return { ...step, fields };
  }
}

/** The input columns that a step needs, apart from those that its expressions read. */
function passedOn(step: Step): Iterable<string> {
  const names = [...step.fields.keys()];
  switch (step.kind) {
    case "select":
    case "aggregate":
      return [];
    case "withColumns": {
      const computed = new Set(step.outputs.map(({ name }) => name));
      return names.filter((name) => !computed.has(name));
    }
    case "unique":
    case "dropNulls":
      return [...names, ...step.subset];
    case "join":
      return sourcesOn("left", step);
    default:
      return names;
  }
}

function sourcesOn(wanted: JoinColumn["side"], { columns }: JoinStep): string[] {
  return columns.filter(({ side }) => side === wanted).map(({ source }) => source);
}

/** The step added here computes nothing: it tells the side plan's own pruning what is needed, which drops it. */
function narrowSide(side: Plan, user: Step): Plan {
  const needed =
    user.kind === "join" ? [...sourcesOn("right", user), ...columnsOf(user.rightKeys)] : user.fields.keys();
  return withStep(side, {
    kind: "withColumns",
    outputs: [],
    fields: only(fieldsOfPlan(side), new Set(needed)),
  });
}

function only<Value>(map: ReadonlyMap<string, Value>, names: Names): ReadonlyMap<string, Value> {
  return new Map([...map].filter(([name]) => names.has(name)));
}
