import type { Fields } from "../core/dtype.js";
import type { Options } from "../ops/rule.js";
import type { OpName } from "../ops/table.js";
import { checkNode, dtypeOfColumn } from "../plan/check-expr.js";
import { type Checked, checkedColumn, type CheckedLiteral } from "../plan/checked.js";
import {
  aliasNode,
  callNode,
  type ColumnNode,
  columnNode,
  type ExprNode,
  literalNode,
} from "../plan/expr-node.js";

/** An expression being built. While all of its columns are bound, each step is checked on the spot. */
export interface Tree {
  readonly node: ExprNode;
  readonly checked: Checked | null;
}

/** @param fields the schema to bind it to, or null to leave it free */
export function columnTree(name: string, fields: Fields | null): Tree {
  if (fields === null) return { node: columnNode(name), checked: null };
  const dtype = dtypeOfColumn(name, fields);
  return { node: columnNode(name, dtype), checked: checkedColumn(name, dtype) };
}

export function literalTree(literal: CheckedLiteral): Tree {
  return { node: literalNode(literal), checked: literal };
}

export function aliasTree(tree: Tree, name: string): Tree {
  return treeOver(aliasNode(tree.node, name), [tree]);
}

export function callTree(op: OpName, operands: readonly Tree[], options?: Options): Tree {
  const args = operands.map(({ node }) => node);
  return treeOver(callNode(op, args, options), operands);
}

export function treeOver(node: Exclude<ExprNode, ColumnNode>, operands: readonly Tree[]): Tree {
  if (operands.some(({ checked }) => checked === null)) return { node, checked: null };
  return {
    node,
    checked: checkNode(
      node,
      operands.map(({ checked }) => checked!),
    ),
  };
}
