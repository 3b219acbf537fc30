import { type Fields, sameDtype } from "../../core/dtype.js";
import { exprsOf, fieldsOfPlan, type JoinStep, type Plan, type Step } from "../step.js";
import { JOIN_SIDES } from "../verbs/join.js";
import { allOf, type Condition, conditionOf, partsOf, renamed } from "./condition.js";
import { areRowWise } from "./expressions.js";
import { fieldsBefore, isRowWiseProjection, mapSidePlans, type SharedPlans, withStep } from "./steps.js";

/** A way through a step: each column that passes unchanged, with its name on the way in. */
interface Passage {
  readonly origins: ReadonlyMap<string, string>;
  /** The step drops rows, so a predicate would see more of them before it. */
  readonly dropsRows: boolean;
}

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
      const intoRight = step.kind === "join" && !shared.has(step.right) ? joinPassage(step, "right") : null;
      const main = divide(moving, passageThrough(step, fieldsBefore(plan, index), shared));
      const right = divide(main.staying, intoRight);
      const intoSides = step.kind === "concat" ? main.passing : right.passing;
      step = mapSidePlans(step, (side) =>
        intoSides.reduce(
          (plan, { predicate }) => withStep(plan, { kind: "filter", predicate, fields: fieldsOfPlan(plan) }),
          side,
        ),
      );
      settle(right.staying, step.fields);
      moving = main.passing;
    }
    reversed.push(step);
  }
  settle(moving, fieldsBefore(plan, 0));
  return { source: plan.source, steps: reversed.reverse() };
}

function passageThrough(step: Step, input: Fields, shared: SharedPlans): Passage | null {
  const keeping = (names: Iterable<string>, dropsRows = false): Passage => {
    // A column that the step makes non-null is not the column that the predicate was checked against.
    const same = [...names].filter((name) => sameDtype(input.get(name)!, step.fields.get(name)!));
    return { origins: new Map(same.map((name) => [name, name])), dropsRows };
  };
  if (isRowWiseProjection(step)) {
    const origins = new Map(step.kind === "select" ? [] : keeping(input.keys()).origins);
    for (const { name, expr } of step.outputs) {
      if (expr.kind === "column") origins.set(name, expr.name);
      else origins.delete(name);
    }
    return { origins, dropsRows: false };
  }
  switch (step.kind) {
    case "sort":
      return areRowWise(exprsOf(step.keys)) ? keeping(input.keys()) : null;
    case "dropNulls":
      return keeping(input.keys(), true);
    case "concat":
      return step.others.some((other) => shared.has(other)) ? null : keeping(input.keys());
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
  const { nullable, keeps } = JOIN_SIDES[how][side];
  if (nullable || keeps === "none") return null;
  const own = columns.filter((column) => column.side === side);
  return { origins: new Map(own.map(({ name, source }) => [name, source])), dropsRows: true };
}

function divide(
  conditions: Condition[],
  passage: Passage | null,
): Record<"passing" | "staying", Condition[]> {
  if (passage === null) return { passing: [], staying: conditions };
  const { origins, dropsRows } = passage;
  const fits = ({ columns }: Condition): boolean => columns.every((name) => origins.has(name));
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
  return { passing: passing.map((condition) => renamed(condition, origins)), staying };
}
