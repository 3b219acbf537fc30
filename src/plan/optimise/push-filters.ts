import type { Fields } from "../../core/dtype.js";
import { areRowWise } from "../expressions.js";
import { fieldsBefore, fieldsOfPlan, type Plan, type Step, withStep } from "../step.js";
import type { Passage } from "../steps/definition.js";
import { definitionOfStep, mapSidePlans, passagesThrough } from "../steps/table.js";
import { allOf, type Condition, conditionOf, impliedBy, partsOf, renamed } from "./condition.js";
import type { SharedPlans } from "./rule.js";

/** Moves each row-wise filter, or the parts of it that can move, as early as it gives the same rows. */
export function pushFilters(plan: Plan, shared: SharedPlans): Plan {
  const reversed: Step[] = [];
  /** The conditions on their way down, in the order in which they apply. */
  let moving: Condition[] = [];
  for (let index = plan.steps.length - 1; index >= 0; index--) {
    const step = plan.steps[index];
    if (step.kind === "filter" && areRowWise([step.predicate])) {
      moving.unshift(conditionOf(step.predicate));
    } else if (moving.length === 0) {
      reversed.push(step);
    } else {
      const { toInput, toSides, staying } = route(moving, step, fieldsBefore(plan, index), shared);
      reversed.push(...filtersOf(staying, step.fields).reverse());
      reversed.push(
        mapSidePlans(step, (side) => filtersOf(toSides, fieldsOfPlan(side)).reduce(withStep, side)),
      );
      moving = toInput;
    }
  }
  return { source: plan.source, steps: [...filtersOf(moving, fieldsBefore(plan, 0)), ...reversed.reverse()] };
}

function filtersOf(conditions: readonly Condition[], fields: Fields): Step[] {
  return conditions.map(({ predicate }) => ({ kind: "filter", predicate, fields }));
}

type Routes = Record<"toInput" | "toSides" | "staying", Condition[]>;

/** Sends each condition through the first of the step's passages that takes it. */
function route(conditions: Condition[], step: Step, input: Fields, shared: SharedPlans): Routes {
  const { sides, dropsRows } = definitionOfStep(step);
  const sharesSide = sides(step).some(({ plan }) => shared.has(plan));
  const routes: Routes = { toInput: [], toSides: [], staying: conditions };
  for (const { into, columns } of passagesThrough(step, input)) {
    if (into !== "input" && sharesSide) continue;
    const [passing, staying] = divide(routes.staying, columns, dropsRows(step));
    // A join has the most to gain from fewer rows, and is why an `or` has columns of two tables.
    if (step.kind === "join") passing.push(...implied(staying, columns));
    if (into !== "sides") routes.toInput.push(...passing);
    if (into !== "input") routes.toSides.push(...passing);
    routes.staying = staying;
  }
  return routes;
}

/** A condition that can fail passes only where it would see no more rows than it does now. */
function divide(
  conditions: readonly Condition[],
  passage: Passage["columns"],
  dropsRows: boolean,
): [passing: Condition[], staying: Condition[]] {
  const fits = ({ columns }: Condition): boolean => columns.every((name) => passage.has(name));
  const passing: Condition[] = [];
  const staying: Condition[] = [];
  for (const condition of conditions) {
    const seesSameRows = !dropsRows && staying.length === 0;
    if (fits(condition) && (seesSameRows || !condition.canFail)) {
      passing.push(condition);
      continue;
    }
    const parts = partsOf(condition);
    const free = new Set(parts.filter((part) => fits(part) && !part.canFail));
    if (free.size > 0) passing.push(allOf([...free]));
    staying.push(free.size > 0 ? allOf(parts.filter((part) => !free.has(part))) : condition);
  }
  return [passing.map((condition) => renamed(condition, passage)), staying];
}

/** What each `or` among the conditions that stay says of the columns that pass. */
function implied(staying: readonly Condition[], passage: Passage["columns"]): Condition[] {
  const passes = ({ columns, canFail }: Condition): boolean =>
    !canFail && columns.length > 0 && columns.every((name) => passage.has(name));
  return staying
    .flatMap(partsOf)
    .flatMap((part) => impliedBy(part, passes) ?? [])
    .map((condition) => renamed(condition, passage));
}
