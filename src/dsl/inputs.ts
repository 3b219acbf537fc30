import type { Fields } from "../core/dtype.js";
import { SchemaError } from "../core/errors.js";
import * as messages from "../core/messages.js";
import { didYouMean } from "../core/nearest.js";
import { isPlainObject } from "../core/records.js";
import { say } from "../core/say.js";
import { callNode } from "../plan/build-expr.js";
import { expandSelectors } from "../plan/expand.js";
import type { ExprNode } from "../plan/expr-node.js";
import { inputNode } from "./expression.js";
import { scopeOf } from "./scope.js";

/** Which verb takes the inputs, and which columns its selectors pass over. */
export interface Taker {
  readonly verb?: "filter";
  readonly hidden?: readonly string[];
}

/**
 * Flattens a verb's arguments into expressions: names, expressions, arrays, objects whose keys name
 * the outputs, and callbacks that give any of those. Its twin for the compiler is `types/inputs.ts`.
 */
export function inputNodes(
  inputs: readonly unknown[],
  fields: Fields | null,
  { verb, hidden }: Taker = {},
): ExprNode[] {
  const nodes: ExprNode[] = [];
  const add = (node: ExprNode): void => {
    if (fields === null || !node.hasSelector) nodes.push(node);
    else for (const each of expandSelectors(node, fields, hidden)) nodes.push(each);
  };
  // A condition can be switched off.
  const isOff = (input: unknown): boolean => input === undefined && verb === "filter";
  for (const given of inputs) {
    const input: unknown = typeof given === "function" && fields !== null ? given(scopeOf(fields)) : given;
    if (!isPlainObject(input)) {
      for (const item of Array.isArray(input) ? input : [input]) if (!isOff(item)) add(inputNode(item));
      continue;
    }
    for (const name of Object.keys(input)) {
      const item = input[name];
      if (fields !== null) refuseValue(name, item, fields, verb);
      add(callNode("alias", [inputNode(item)], { name }));
    }
  }
  return nodes;
}

/** In an object, a string that names no column was most likely meant as a value. */
function refuseValue(key: string, item: unknown, fields: Fields, verb: Taker["verb"]): void {
  const isText = typeof item === "string" && !fields.has(item);
  if (verb === "filter" && (isText || typeof item === "number"))
    throw new SchemaError(say(messages.filterByObject, key));
  if (isText)
    throw new SchemaError(say(messages.unknownOrText, item, item) + didYouMean(item, fields.keys()));
}
