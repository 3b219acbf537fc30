import type { Checked, Output } from "../checked.js";
import { isCopy } from "../expressions.js";
import { formatExpr } from "../format-expr.js";

// The pieces of a step's line in `explain`.

export function showOutputs(outputs: readonly Output[]): string {
  return showList(
    outputs.map((output) => showName(output.name) + (isCopy(output) ? "" : ` = ${showExpr(output.expr)}`)),
  );
}

export function showExpr(expr: Checked): string {
  return expr.kind === "column" ? showName(expr.name) : formatExpr(expr);
}

export function showPairs(left: readonly Checked[], right: readonly Checked[]): string {
  return showList(left.map((key, i) => `${showExpr(key)} = ${showExpr(right[i])}`));
}

export function showNames(names: Iterable<string>): string {
  return showList([...names].map(showName));
}

export function showName(name: string): string {
  return /^[A-Za-z_]\w*$/.test(name) ? name : JSON.stringify(name);
}

export function showList(items: readonly string[]): string {
  return `[${items.join(", ")}]`;
}
