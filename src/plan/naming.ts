import { postOrder } from "../core/post-order.js";
import type { Options } from "../ops/parameter.js";
import { valuesAmong } from "../ops/rule.js";
import { ruleOf } from "../ops/table.js";
import type { Callable, ExprNode } from "./expr-node.js";

/** What each method of `.name` makes of an expression's name. Their twins for the compiler are in `types/naming.ts`. */
export const RENAMINGS = {
  prefix: ({ name }: ExprNode, text: string): string => text + name,
  suffix: ({ name }: ExprNode, text: string): string => name + text,
  toLowerCase: ({ name }: ExprNode): string => name.toLowerCase(),
  toUpperCase: ({ name }: ExprNode): string => name.toUpperCase(),
  keep: (node: ExprNode): string =>
    (postOrder([node], ({ args }) => args).find(({ op }) => op === "column") ?? node).name,
};

export type Renaming = keyof typeof RENAMINGS;

/** The name of the column that a call gives. */
export function nameOfResult(op: Callable, args: readonly ExprNode[], options: Options): string {
  if (op === "alias") return options.name as string;
  if (op === "rename") return RENAMINGS[options.how as Renaming](args[0], options.text as string);
  if (op === "claim") return args[0].name;
  const rule = ruleOf(op);
  if (rule.namedByParameter) return options[rule.parameters![0].name] as string;
  return rule.namedAfterItself || args.length === 0 ? op : valuesAmong(rule, args)[0].name;
}
