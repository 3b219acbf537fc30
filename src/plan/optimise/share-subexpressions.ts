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
  function keyOf(node: Checked): string {
    const type = `${node.kind} ${textOf(node.dtype)} ${node.nulls} ${node.length}`;
    if (node.kind === "column") return `${type} ${node.name}`;
    if (node.kind === "literal") return `${type} ${textOf(node.value)}`;
    // A body that the user wrote goes by its identity, since as a tree it can be exponentially large.
    const isWritten = bodyOf(node) !== undefined && !ruleOf(node.op).perList;
    const options = isWritten
      ? numberOf(bodyOf(node))
      : Object.keys(node.options).length === 0
        ? ""
        : textOf(node.options);
    return `${type} ${node.op} ${node.args.map(numberOf).join()} ${options}`;
  }
  const textOf = (value: unknown): unknown =>
    typeof value === "object" ? JSON.stringify(value, tagged) : tagged("", value);
  return rewriteStep(step, (node) => {
    const key = keyOf(node);
    if (!byKey.has(key)) byKey.set(key, node);
    return byKey.get(key)!;
  });
}
