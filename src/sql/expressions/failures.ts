import { callCanFail } from "../../ops/call.js";
import { type OpName, ruleOf } from "../../ops/table.js";
import type { Checked, CheckedCall } from "../../plan/checked.js";
import { nodesOf } from "../../plan/expressions.js";
import { bodyOf } from "../../plan/items.js";

// A failure is raised only where the result depends on it. SQL promises that only of `CASE`, so these find where one is needed.

const failing = new WeakMap<Checked, boolean>();

/** As `canFail`, but it is remembered, and it sees into the bodies of list operations. */
export function mayFail(expr: Checked): boolean {
  if (failing.has(expr)) return failing.get(expr)!;
  for (const node of nodesOf([expr])) {
    failing.set(
      node,
      node.kind === "call" && (failsItself(node) || node.args.some((arg) => failing.get(arg))),
    );
  }
  return failing.get(expr)!;
}

export function failsItself(call: CheckedCall): boolean {
  const body = bodyOf(call);
  if (body !== undefined) return mayFail(body);
  return call.op !== "concatList" && callCanFail(call);
}

/** These see their null operands, though their rule gives a nullable result for any. */
const SEE_NULLS: ReadonlySet<OpName> = new Set([
  "and",
  "or",
  "when",
  "fillNaN",
  "isBetween",
  "anyHorizontal",
  "allHorizontal",
  "concatStr",
  "replace",
  "replaceStrict",
]);

/** Whether any null operand makes the result null, whatever the others do. */
function passesNullOn({ op, dtype }: CheckedCall): boolean {
  const { reach, nulls } = ruleOf(op);
  const isBitwise = (op === "and" || op === "or") && dtype !== "bool";
  return reach === "row" && (nulls === "any" || nulls === "divisor") && (isBitwise || !SEE_NULLS.has(op));
}

const sources = new WeakMap<Checked, ReadonlySet<Checked>>();

/** The parts of an expression that cannot fail, and that make it null when they are. */
function nullSources(expr: Checked): ReadonlySet<Checked> {
  if (!sources.has(expr)) {
    const inner = (): Checked[] =>
      expr.kind === "call" && passesNullOn(expr) ? expr.args.flatMap((arg) => [...nullSources(arg)]) : [];
    sources.set(expr, new Set(expr.nulls === "never" ? [] : mayFail(expr) ? inner() : [expr]));
  }
  return sources.get(expr)!;
}

/** What must not be null for a failure among a call's operands to count. */
export function nullsThatDropFailures(call: CheckedCall): Checked[] {
  if (!passesNullOn(call)) return [];
  const failingOperands = call.args.filter(mayFail);
  return [...nullSources(call)].filter((source) =>
    failingOperands.some((operand) => !nullSources(operand).has(source)),
  );
}

/** The calls that may fail and that every one of these expressions computes, whichever branches it takes. */
export function failingInAll(branches: readonly Checked[]): Checked[] {
  const [first, ...others] = branches.map((branch) => {
    const found = new Set([branch]);
    for (const node of found) {
      if (node.kind !== "call" || ruleOf(node.op).reach !== "row" || nullsThatDropFailures(node).length > 0)
        continue;
      const isLazy = node.op === "when" || ruleOf(node.op).fallsBack !== undefined;
      for (const arg of isLazy ? node.args.slice(0, 1) : node.args) found.add(arg);
    }
    return found;
  });
  return [...first].filter((node) => mayFail(node) && others.every((found) => found.has(node)));
}
