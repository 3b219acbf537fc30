import { postOrder } from "../../core/post-order.js";
import { checkCall, conjunction } from "../check-call.js";
import type { Checked } from "../checked.js";
import { canFail, columnsOf, rewrite } from "../expressions.js";

/** A row-wise predicate, with the facts that decide where it may move. They are found once for its whole way. */
export interface Condition {
  readonly predicate: Checked;
  readonly columns: readonly string[];
  readonly canFail: boolean;
}

export function conditionOf(predicate: Checked): Condition {
  return { predicate, columns: [...columnsOf([predicate])], canFail: canFail(predicate) };
}

/** The parts of `a and b and c`. A row is kept when each of them is true. */
export function partsOf({ predicate }: Condition): Condition[] {
  return operandsOf("and", predicate).map(conditionOf);
}

/** The operands of a chain of one operation. */
function operandsOf(op: "and" | "or", predicate: Checked): Checked[] {
  const isLink = (node: Checked): boolean => node.kind === "call" && node.op === op;
  return postOrder([predicate], (node) => (isLink(node) ? node.args : [])).filter((node) => !isLink(node));
}

/**
 * A weaker condition that is made only of wanted parts: `(a and x) or (b and y)` implies `a or b`.
 * It is null unless the condition is an `or` with a wanted part in every branch.
 */
export function impliedBy(
  { predicate }: Condition,
  isWanted: (part: Condition) => boolean,
): Condition | null {
  const branches = operandsOf("or", predicate);
  if (branches.length < 2) return null;
  const weaker: Checked[] = [];
  for (const branch of branches) {
    const parts = operandsOf("and", branch).map(conditionOf).filter(isWanted);
    if (parts.length === 0) return null;
    weaker.push(allOf(parts).predicate);
  }
  return conditionOf(weaker.reduce((any, next) => checkCall("or", [any, next], {})));
}

export function allOf(parts: readonly Condition[]): Condition {
  return conditionOf(conjunction(parts.map(({ predicate }) => predicate)));
}

export function renamed(condition: Condition, newNames: ReadonlyMap<string, string>): Condition {
  if (condition.columns.every((name) => newNames.get(name) === name)) return condition;
  const rename = (node: Checked): Checked =>
    node.kind === "column" ? { ...node, name: newNames.get(node.name)! } : node;
  return conditionOf(rewrite([condition.predicate], rename)[0]);
}
