import type { Fields } from "../core/dtype.js";
import { SchemaError } from "../core/errors.js";
import * as messages from "../core/messages.js";
import { buildUp } from "../core/post-order.js";
import { say } from "../core/say.js";
import { fewestOperands, roleOf } from "../ops/rule.js";
import { ruleOf } from "../ops/table.js";
import { callNode, columnNode } from "./build-expr.js";
import { checkExprs } from "./check-expr.js";
import { type Callable, type ExprNode, isOperation } from "./expr-node.js";
import { type Choice, chosenNames } from "./selector.js";

/** What a node stands for: one expression, or one for each of the `names` that a selector chose. */
interface Expansion {
  readonly nodes: readonly ExprNode[];
  readonly names: readonly string[] | null;
}

/**
 * The expressions that one with selectors in it stands for. Its twin for the compiler is `types/selectors/expand.ts`.
 * @param hidden the columns that are chosen only by name
 */
export function expandSelectors(
  root: ExprNode,
  fields: Fields,
  hidden?: readonly string[],
): readonly ExprNode[] {
  if (!root.hasSelector) return [root];
  const [{ nodes, names }] = buildUp<ExprNode, Expansion>([root], (node, args) => {
    if (!node.hasSelector) return { nodes: [node], names: null };
    if (node.op !== "selector") return expandCall(node, args);
    const chosen = chosenNames(node.options.choice as Choice, fields, hidden);
    return { nodes: chosen.map((name) => columnNode(name, null)), names: chosen };
  });
  names?.forEach((name, i) => checkForColumn(nodes[i], name, fields));
  return nodes;
}

function expandCall({ op, options }: ExprNode, args: readonly Expansion[]): Expansion {
  const rule = isOperation(op) ? ruleOf(op) : null;
  const spreads = (index: number): boolean =>
    rule !== null && (rule.spreads || roleOf(rule, index, args.length) === "key");
  const lists = args.flatMap(({ names }, index) => (names === null || spreads(index) ? [] : [names]));
  const names = lists.at(0) ?? null;
  if (lists.some((list) => list.length !== names!.length || list.some((name, i) => name !== names![i]))) {
    throw new SchemaError(say(messages.twoSelectors));
  }
  const callFor = (column: number): ExprNode => {
    const operands = args.flatMap((arg, index) =>
      arg.names === null || spreads(index) ? arg.nodes : arg.nodes[column],
    );
    if (rule !== null && operands.length < fewestOperands(rule))
      throw new SchemaError(say(messages.noneChosen, op));
    return callNode(op as Callable, operands, options);
  };
  return { nodes: names === null ? [callFor(0)] : names.map((_, column) => callFor(column)), names };
}

/** Checks the expression ahead of its verb, so that a mistake can name the column. */
function checkForColumn(node: ExprNode, name: string, fields: Fields): void {
  try {
    checkExprs([node], fields);
  } catch (error) {
    throw error instanceof SchemaError ? new SchemaError(say(messages.inColumn, name, error.message)) : error;
  }
}
