import { ruleOf } from "../../ops/table.js";
import type { Checked } from "../checked.js";
import { bodyOf } from "../items.js";
import type { Plan, Step } from "../step.js";
import { rewriteStep } from "../steps/table.js";

/** Makes equal subexpressions of a step one node, which the engines then compute once. */
export function shareSubexpressions({ source, steps }: Plan): Plan {
  return { source, steps: steps.map(shareWithin) };
}

function shareWithin(step: Step): Step {
  const byKey = new Map<string, Checked>();
  const numbers = new Map<unknown, number>();
  const numberOf = (thing: unknown): number => {
    if (!numbers.has(thing)) numbers.set(thing, numbers.size);
    return numbers.get(thing)!;
  };
  // JSON alone would lose functions, bigints, -0 and NaN. Tagging texts too keeps them apart from the rest.
  const tagged = (_: string, value: unknown): unknown => {
    if (typeof value === "function" || value instanceof Map) return numberOf(value);
    return typeof value === "object"
      ? value
      : `${typeof value} ${Object.is(value, -0) ? "-0" : String(value)}`;
  };
  return rewriteStep(step, (node) => {
    // A body that the user wrote goes by its identity, since as a tree it can be exponentially large.
    const isWritten = node.kind === "call" && bodyOf(node) !== undefined && !ruleOf(node.op).perList;
    const own = isWritten ? { ...node, options: numberOf(bodyOf(node)) } : node;
    const key = JSON.stringify({ ...own, args: node.args.map(numberOf) }, tagged);
    if (!byKey.has(key)) byKey.set(key, node);
    return byKey.get(key)!;
  });
}
