import type { Fields } from "../core/dtype.js";
import { LimitError } from "../core/errors.js";
import { MAX_DEPTH } from "../core/limits.js";
import type { Options } from "../ops/parameter.js";
import { ruleOf } from "../ops/table.js";
import { checkNode, dtypeOfColumn } from "./check-expr.js";
import { type Checked, checkedColumn, type CheckedLiteral, NO_ARGS } from "./checked.js";
import { type Callable, type ExprNode, isOperation } from "./expr-node.js";
import { nameOfResult } from "./naming.js";
import type { Choice } from "./selector.js";

const NO_OPTIONS: Options = Object.freeze({});

function leaf(op: "column" | "literal", name: string, checked: Checked | null): ExprNode {
  return Object.freeze({
    op,
    name,
    args: NO_ARGS,
    options: NO_OPTIONS,
    depth: 0,
    hasSelector: false,
    checked,
  });
}

/** @param fields the schema to bind it to, or null to leave it free */
export function columnNode(name: string, fields: Fields | null): ExprNode {
  return leaf("column", name, fields && checkedColumn(name, dtypeOfColumn(name, fields)));
}

export function literalNode(literal: CheckedLiteral): ExprNode {
  return leaf("literal", "literal", literal);
}

export function selectorNode(choice: Choice): ExprNode {
  return Object.freeze({
    ...leaf("column", "selector", null),
    op: "selector",
    options: { choice },
    hasSelector: true,
  });
}

export function callNode(op: Callable, args: readonly ExprNode[], given = NO_OPTIONS): ExprNode {
  let depth = 0;
  let isBound = true;
  let hasSelector = false;
  for (const arg of args) {
    depth = Math.max(depth, arg.depth + 1);
    isBound &&= arg.checked !== null;
    hasSelector ||= arg.hasSelector;
  }
  if (depth > MAX_DEPTH) {
    throw new LimitError(`an expression may nest ${MAX_DEPTH} operations deep: split it into several steps`);
  }
  const keepsNames = isOperation(op) && ruleOf(op).keepsNames;
  const options = keepsNames ? { ...given, names: args.map(({ name }) => name) } : given;
  const name = nameOfResult(op, args, options);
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
    // Not frozen, since every walk over a frozen array is slower.
    args,
    options: options === NO_OPTIONS ? options : Object.freeze(options),
    depth,
    hasSelector,
    checked,
  });
}
