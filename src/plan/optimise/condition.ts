import { postOrder } from "../../core/post-order.js";
import { conjunction } from "../check-call.js";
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
  const isAnd = (node: Checked): boolean => node.kind === "call" && node.op === "and";
  const nodes = postOrder([predicate], (node) => (isAnd(node) ? node.args : []));
  return nodes.filter((node) => !isAnd(node)).map(conditionOf);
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
