import { buildUp, postOrder } from "../core/post-order.js";
import { callCanFail } from "../ops/call.js";
import { ruleOf } from "../ops/table.js";
import type { Checked, CheckedCall, Output } from "./checked.js";
import { bodyOf } from "./items.js";

/** Each distinct node of these expressions, operands first. */
export function nodesOf(roots: readonly Checked[]): Checked[] {
  return postOrder(roots, ({ args }) => args);
}

export function callsOf(roots: readonly Checked[]): CheckedCall[] {
  return nodesOf(roots).filter((node) => node.kind === "call");
}

/** The names of the columns that these expressions read. */
export function columnsOf(roots: readonly Checked[]): Set<string> {
  const names = new Set<string>();
  for (const node of nodesOf(roots)) if (node.kind === "column") names.add(node.name);
  return names;
}

/** Whether each row's values depend on that row alone. */
export function areRowWise(roots: readonly Checked[]): boolean {
  return callsOf(roots).every(({ op }) => ruleOf(op).reach === "row");
}

/** Whether any of these expressions runs a user's function. */
export function callUser(roots: readonly Checked[]): boolean {
  return callsOf(roots).some(runsClosure);
}

/** Whether a call runs a user's function, itself or in its body, whatever its operands do. */
export function runsClosure(call: CheckedCall): boolean {
  const body = bodyOf(call);
  return body === undefined ? ruleOf(call.op).callsUser === true : callUser([body]);
}

/** Rebuilds expressions from the leaves up. What was shared stays shared, and what is unchanged is not copied. */
export function rewrite(roots: readonly Checked[], change: (node: Checked) => Checked): Checked[] {
  return buildUp<Checked, Checked>(roots, (node, args) =>
    change(args.every((arg, i) => arg === node.args[i]) ? node : { ...node, args }),
  );
}

export function isCopy({ name, expr }: Output): boolean {
  return expr.kind === "column" && expr.name === name;
}

/** Whether some row could make an expression raise an error. */
export function canFail(expr: Checked): boolean {
  return callsOf([expr]).some(callCanFail);
}

export function exprsOf(items: readonly { readonly expr: Checked }[]): Checked[] {
  return items.map(({ expr }) => expr);
}
