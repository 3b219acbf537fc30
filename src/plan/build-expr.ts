import type { Fields } from "../core/dtype.js";
import { LimitError } from "../core/errors.js";
import { MAX_DEPTH } from "../core/limits.js";
import type { Options } from "../ops/rule.js";
import { checkNode, dtypeOfColumn } from "./check-expr.js";
import { type Checked, checkedColumn, type CheckedLiteral, NO_ARGS } from "./checked.js";
import type { Callable, ExprNode } from "./expr-node.js";

const NO_OPTIONS: Options = Object.freeze({});

function leaf(op: "column" | "literal", name: string, checked: Checked | null): ExprNode {
  return Object.freeze({ op, name, args: NO_ARGS, options: NO_OPTIONS, depth: 0, checked });
}

/** @param fields the schema to bind it to, or null to leave it free */
export function columnNode(name: string, fields: Fields | null): ExprNode {
  return leaf("column", name, fields && checkedColumn(name, dtypeOfColumn(name, fields)));
}

export function literalNode(literal: CheckedLiteral): ExprNode {
  return leaf("literal", "literal", literal);
}

export function callNode(op: Callable, args: readonly ExprNode[], options = NO_OPTIONS): ExprNode {
  let depth = 0;
  for (const arg of args) depth = Math.max(depth, arg.depth + 1);
  if (depth > MAX_DEPTH) {
    throw new LimitError(`an expression may nest ${MAX_DEPTH} operations deep: split it into several steps`);
  }
  const isNamed = op === "alias" || op === "struct.field";
  const name = isNamed ? (options.name as string) : op === "len" ? op : args[op === "when" ? 1 : 0].name;
  const isBound = args.every(({ checked }) => checked !== null);
  const checked = isBound
    ? checkNode(
        op,
        args,
        options,
        args.map(({ checked }) => checked!),
      )
    : null;
  return Object.freeze({
    op,
    name,
    args: Object.freeze(args),
    options: Object.freeze(options),
    depth,
    checked,
  });
}
