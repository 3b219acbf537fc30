import type { Fields } from "../core/dtype.js";
import { isPlainObject } from "../core/records.js";
import { callNode } from "../plan/build-expr.js";
import type { ExprNode } from "../plan/expr-node.js";
import { inputNode } from "./expression.js";
import { scopeOf } from "./scope.js";

/**
 * Flattens a verb's arguments into expressions: names, expressions, arrays, objects whose keys name
 * the outputs, and callbacks that give any of those. Its twin for the compiler is `types/inputs.ts`.
 */
export function inputNodes(inputs: readonly unknown[], fields: Fields | null): ExprNode[] {
  const nodes: ExprNode[] = [];
  for (const given of inputs) {
    const input: unknown = typeof given === "function" && fields !== null ? given(scopeOf(fields)) : given;
    if (Array.isArray(input)) {
      for (const item of input) nodes.push(inputNode(item));
    } else if (isPlainObject(input)) {
      for (const [name, item] of Object.entries(input))
        nodes.push(callNode("alias", [inputNode(item)], { name }));
    } else {
      nodes.push(inputNode(input));
    }
  }
  return nodes;
}
