import { type Fields, sameDtype } from "../../core/dtype.js";
import { exprsOf, fieldsOfPlan, isOptional, type JoinStep, type Plan, type Step } from "../step.js";
import { JOIN_KEEPS } from "../verbs/join.js";
import { allOf, type Condition, conditionOf, partsOf, renamed } from "./condition.js";
import { areRowWise } from "./expressions.js";
import { fieldsBefore, isRowWiseProjection, mapSidePlans, type SharedPlans, withStep } from "./steps.js";

/** A way through a step: each column that passes unchanged, with its name on the way in. */
type Passage = ReadonlyMap<string, string>;

/** Moves each row-wise filter, or the parts of it that can move, as early as it gives the same rows. */
export function pushFilters(plan: Plan, shared: SharedPlans): Plan {
  const reversed: Step[] = [];
  /** The conditions on their way down, in the order in which they apply. */
  let moving: Condition[] = [];
  const settle = (conditions: readonly Condition[], fields: Fields): void => {
    for (const { predicate } of conditions.toReversed()) reversed.push({ kind: "filter", predicate, fields });
  };

  for (let index = plan.steps.length - 1; index >= 0; index--) {
    let step = plan.steps[index];
    if (step.kind === "filter" && areRowWise([step.predicate])) {
      moving.unshift(conditionOf(step.predicate));
      continue;
    }
    if (moving.length > 0) {
      const toRight = step.kind === "join" && !shared.has(step.right) ? joinPassage(step, "right") : null;
      const [passing, blocked] = divide(
        moving,
        step,
        passageThrough(step, fieldsBefore(plan, index), shared),
      );
      const [intoRight, staying] = divide(blocked, step, toRight);
      const intoSides = step.kind === "concat" ? passing : intoRight;
      step = mapSidePlans(step, (side) =>
        intoSides.reduce(
          (plan, { predicate }) => withStep(plan, { kind: "filter", predicate, fields: fieldsOfPlan(plan) }),
          side,
        ),
      );
      settle(staying, step.fields);
      moving = passing;
    }
    reversed.push(step);
  }
  settle(moving, fieldsBefore(plan, 0));
  return { source: plan.source, steps: reversed.reverse() };
}

function passageThrough(step: Step, input: Fields, shared: SharedPlans): Passage | null {
  const keeping = (names: Iterable<string> = input.keys()): Map<string, string> => {
    // A column that the step makes non-null is not the column that the predicate was checked against.
    const same = [...names].filter((name) => sameDtype(input.get(name)!, step.fields.get(name)!));
    return new Map(same.map((name) => [name, name]));
  };
  if (isRowWiseProjection(step)) {
    const passage = keeping(step.kind === "select" ? [] : input.keys());
    for (const { name, expr } of step.outputs) {
      if (expr.kind === "column") passage.set(name, expr.name);
      else passage.delete(name);
    }
    return passage;
  }
  switch (step.kind) {
    case "sort":
      return areRowWise(exprsOf(step.keys)) ? keeping() : null;
    case "dropNulls":
      return keeping();
    case "concat":
      return step.others.some((other) => shared.has(other)) ? null : keeping();
    case "unpivot":
      return keeping(step.index);
    case "join":
      return joinPassage(step, "left");
    default:
      return null;
  }
}

function joinPassage({ how, columns }: JoinStep, side: "left" | "right"): Passage | null {
  // The right side of a semi or anti join decides which rows stay, and has no columns in the result.
  if (isOptional(side, how) || JOIN_KEEPS[how][side] === "none") return null;
  const own = columns.filter((column) => column.side === side);
  return new Map(own.map(({ name, source }) => [name, source]));
}

function divide(
  conditions: Condition[],
  step: Step,
  passage: Passage | null,
): [passing: Condition[], staying: Condition[]] {
  if (passage === null) return [[], conditions];
  // Before such a step, a predicate would see more rows.
  const dropsRows = step.kind === "join" || step.kind === "dropNulls";
  const fits = ({ columns }: Condition): boolean => columns.every((name) => passage.has(name));
  const [passing, staying]: Condition[][] = [[], []];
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
