import { baseOf, type Dtype, dtypeLabel, type Fields, isNullable, sameDtype } from "../core/dtype.js";
import { SchemaError } from "../core/errors.js";
import * as messages from "../core/messages.js";
import { didYouMean } from "../core/nearest.js";
import { buildUp } from "../core/post-order.js";
import { say } from "../core/say.js";
import type { Options } from "../ops/parameter.js";
import { ruleOf } from "../ops/table.js";
import { checkCall } from "./check-call.js";
import { type Checked, checkedCall, checkedColumn, dtypeOf, nullsOfDtype, type Output } from "./checked.js";
import { labelOf, withDtype } from "./coerce.js";
import type { Callable, ExprNode } from "./expr-node.js";
import { ELEMENT, isList } from "./items.js";

/** Checks expressions against a schema. A subtree that they share is checked once. */
export function checkExprs(roots: readonly ExprNode[], fields: Fields): Output[] {
  const exprs = buildUp<ExprNode, Checked>(roots, (node, args) => {
    const { op, name, checked } = node;
    if (op === "literal") return checked!;
    if (op === "selector") throw new SchemaError(say(messages.straySelector));
    if (op !== "column") return checkNode(op, node.args, node.options, args);
    const dtype = dtypeOfColumn(name, fields);
    if (checked === null || sameDtype(dtypeOf(checked), dtype)) return checkedColumn(name, dtype);
    throw new SchemaError(say(messages.staleColumn, name, labelOf(checked), dtypeLabel(dtype)));
  });
  return roots.map(({ name }, i) => ({ name, expr: withDtype(exprs[i]) }));
}

/** Checks a node that has operands, which are checked already. */
export function checkNode(
  op: Callable,
  args: readonly ExprNode[],
  options: Options,
  operands: readonly Checked[],
): Checked {
  if (op === "alias" || op === "rename") return operands[0];
  if (op === "claim") return checkClaim(withDtype(operands[0]), options.dtype as Dtype);
  if (ruleOf(op).reach === "partition")
    operands.forEach((expr, i) => checkKeepsRows({ name: args[i].name, expr }, op));
  return checkCall(op, operands, withCheckedBody(options, operands[0]));
}

/** The body of a list operation sees one column: the items. Where there is no list, the rule will say so. */
function withCheckedBody(options: Options, list: Checked | undefined): Options {
  if (options.body === undefined || list === undefined || !isList(list.dtype)) return options;
  const [{ expr }] = checkExprs([options.body as ExprNode], new Map([[ELEMENT, list.dtype.item]]));
  return { ...options, body: expr };
}

export function dtypeOfColumn(name: string, fields: Fields): Dtype {
  const dtype = fields.get(name);
  if (dtype !== undefined) return dtype;
  if (name === ELEMENT) throw new SchemaError(say(messages.strayElement));
  if (fields.size === 1 && fields.has(ELEMENT))
    throw new SchemaError(`${say(messages.unknownColumn, name)}: within a list there is only element()`);
  throw new SchemaError(say(messages.unknownColumn, name) + didYouMean(name, fields.keys()));
}

export function checkKeepsRows({ name, expr }: Output, verb: string): void {
  if (expr.length === "own") throw new SchemaError(say(messages.changesLength, name, verb));
}

/** The result takes the stated dtype exactly, since that is what the compiler was told. */
function checkClaim(expr: Checked, claimed: Dtype): Checked {
  const dtype = baseOf(claimed);
  if (!sameDtype(expr.dtype, dtype) || (expr.nulls !== "never" && !isNullable(claimed))) {
    throw new SchemaError(say(messages.wrongResult, dtypeLabel(claimed), labelOf(expr)));
  }
  const nulls = nullsOfDtype(claimed);
  // A literal would adapt to its neighbours in ways that the stated dtype does not show.
  if (expr.kind === "literal") return checkedCall("coalesce", [expr], {}, { ...expr, nulls });
  return { ...expr, nulls };
}
