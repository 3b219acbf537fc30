import { postOrder } from "../core/post-order.js";
import { checkedColumn } from "../plan/checked.js";
import { areRowWise, exprsOf } from "../plan/expressions.js";
import { conditionOf, partsOf } from "../plan/optimise/condition.js";
import { fieldsBefore, fieldsOfPlan, type Plan, type Step } from "../plan/step.js";
import { barePairs, type JoinStep, mayBeSieved } from "../plan/steps/join.js";
import { isRowWiseProjection, passagesThrough, sidePlansOf } from "../plan/steps/table.js";

// A planner groups all of a table even if a join then wants few of the groups. A person would avoid that with a
// correlated subquery. Here, the rows are held to the other side's keys before they are grouped.

/** With no statistics to go by, these are the conditions that are taken to keep few rows. */
const SELECTIVE = ["eq", "isIn", "str.startsWith"];

/** A column of the join's left side, and that of the right side which must equal it. */
type KeyPair = readonly [left: string, right: string];

/** The join that follows `left`, with a grouping on its right side that takes only the keys of `left`, if that may pay. */
export function withSievedGroups(step: JoinStep, left: Plan): JoinStep | null {
  if (!mayBeSieved("right", step)) return null;
  const { source, steps } = step.right;
  let pairs: KeyPair[] = barePairs(step, "left");
  for (let index = steps.length - 1; index >= 0 && pairs.length > 0; index--) {
    const last = steps[index];
    if (last.kind !== "aggregate") {
      pairs = pairsBefore(last, step.right, index, pairs);
      continue;
    }
    const keys = pairs.flatMap(([key, name]) => {
      const grouped = last.keys.find((each) => each.name === name)?.expr;
      return grouped?.kind === "column" ? [{ key, grouped }] : [];
    });
    if (keys.length === 0 || !areRowWise(exprsOf(last.keys)) || !keepsFewRows(left)) return null;
    const fields = fieldsBefore(step.right, index);
    const sieve: JoinStep = {
      kind: "join",
      how: "semi",
      right: left,
      leftKeys: keys.map(({ grouped }) => grouped),
      rightKeys: keys.map(({ key }) => checkedColumn(key, fieldsOfPlan(left).get(key)!)),
      columns: Array.from(fields.keys(), (name) => ({ name, side: "left", source: name })),
      fields,
    };
    return { ...step, right: { source, steps: steps.toSpliced(index, 0, sieve) } };
  }
  return null;
}

/** The pairs under their names before a step. There are none if it matters to one row which others there are. */
function pairsBefore(step: Step, plan: Plan, index: number, pairs: KeyPair[]): KeyPair[] {
  if (step.kind === "filter") return areRowWise([step.predicate]) ? pairs : [];
  if (!isRowWiseProjection(step)) return [];
  const names = passagesThrough(step, fieldsBefore(plan, index)).at(0)?.columns;
  return pairs.flatMap(([key, name]) => (names?.has(name) ? [[key, names.get(name)!] as const] : []));
}

function keepsFewRows(plan: Plan): boolean {
  return postOrder([plan], sidePlansOf)
    .flatMap(({ steps }) => steps)
    .flatMap((step) => (step.kind === "filter" ? partsOf(conditionOf(step.predicate)) : []))
    .some(({ predicate }) => predicate.kind === "call" && SELECTIVE.includes(predicate.op));
}
