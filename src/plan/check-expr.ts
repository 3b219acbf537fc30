import { type Dtype, dtypeLabel, type Fields, sameDtype } from "../core/dtype.js";
import { baseOf, isNullable } from "../core/dtype.js";
import { SchemaError } from "../core/errors.js";
import { say } from "../core/messages.js";
import { didYouMean } from "../core/nearest.js";
import { buildUp } from "../core/post-order.js";
import { checkCall, withDtype } from "./check-call.js";
import { type Checked, checkedCall, checkedColumn, type Output } from "./checked.js";
import type { ColumnNode, ExprNode } from "./expr-node.js";
import { labelOf } from "./meet.js";

/** Checks expressions against a schema. A subtree that they share is checked once. */
export function checkExprs(roots: readonly ExprNode[], fields: Fields): Output[] {
  const checked = buildUp<ExprNode, Checked>(roots, (node, args) =>
    node.kind === "column" ? checkColumn(node, fields) : checkNode(node, args),
  );
  return roots.map(({ name }, i) => ({ name, expr: withDtype(checked[i]) }));
}

/** Checks one node whose operands are checked already. */
export function checkNode(node: Exclude<ExprNode, ColumnNode>, args: readonly Checked[]): Checked {
  switch (node.kind) {
    case "literal":
      return node.literal;
    case "alias":
      return args[0];
    case "claim":
      return checkClaim(withDtype(args[0]), node.dtype);
    case "call":
      if (node.op === "over")
        args.forEach((arg, i) => checkKeepsRows({ name: node.args[i].name, expr: arg }, "over"));
      return checkCall(node.op, args, node.options);
  }
}

export function dtypeOfColumn(name: string, fields: Fields): Dtype {
  const dtype = fields.get(name);
  if (dtype !== undefined) return dtype;
  throw new SchemaError(say("unknownColumn", name) + didYouMean(name, fields.keys()));
}

export function checkKeepsRows({ name, expr }: Output, verb: string): void {
  if (expr.length === "own") throw new SchemaError(say("changesLength", name, verb));
}

function checkColumn({ name, boundAs }: ColumnNode, fields: Fields): Checked {
  const dtype = dtypeOfColumn(name, fields);
  if (boundAs !== null && !sameDtype(boundAs, dtype)) {
    throw new SchemaError(say("staleColumn", name, dtypeLabel(boundAs), dtypeLabel(dtype)));
  }
  return checkedColumn(name, dtype);
}

/** The result takes the stated dtype exactly, since that is what the compiler was told. */
function checkClaim(expr: Checked, claimed: Dtype): Checked {
  const dtype = baseOf(claimed);
  if (!sameDtype(expr.dtype, dtype) || (expr.nulls !== "never" && !isNullable(claimed))) {
    throw new SchemaError(say("wrongResult", dtypeLabel(claimed), labelOf(expr)));
  }
  const nulls = isNullable(claimed) ? "maybe" : "never";
  // A literal would adapt to its neighbours in ways that the stated dtype does not show.
  if (expr.kind === "literal") return checkedCall("coalesce", [expr], {}, { ...expr, nulls });
  return { ...expr, nulls };
}
