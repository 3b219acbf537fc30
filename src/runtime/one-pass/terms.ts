import { buildProgram, type Program } from "../../codegen/program.js";
import { storageOf } from "../../core/dtype.js";
import { postOrder } from "../../core/post-order.js";
import { ruleOf } from "../../ops/table.js";
import { type Checked, type CheckedCall, checkedCall, checkedLiteral } from "../../plan/checked.js";
import { areRowWise, callUser } from "../../plan/expressions.js";
import { isSingle } from "../evaluate.js";
import { canFuse } from "../evaluate/regions.js";
import { type Folded, isFolded } from "./folds.js";

/** Aggregates that one pass can compute, and what it must work out for them in each row. */
export interface Terms {
  readonly aggregates: readonly Folded[];
  /** The slot that holds each aggregate's term. */
  readonly slots: readonly number[];
  /** It has no single result. Its inputs that are calls, such as functions of a text, are computed beforehand. */
  readonly program: Program;
}

/**
 * @param exprs aggregates, and arithmetic on them
 * @param predicate the rows that count, if not all do
 * @returns null unless one pass can compute them all
 */
export function termsOf(exprs: readonly Checked[], predicate?: Checked): Terms | null {
  // The kernels may have to follow, and would call a user's function again.
  if (!exprs.every(isSingle) || callUser(exprs)) return null;
  const aggregates = postOrder(exprs, (node) => (isWholeColumn(node) ? [] : node.args)).filter(isWholeColumn);
  if (!aggregates.every(isFolded)) return null;
  const terms = aggregates.map((aggregate) => termOf(aggregate, predicate));
  if (!terms.every((term) => term !== null)) return null;

  // Any call of many operands will do to hold the terms together, since it is left out again.
  const root = checkedCall("anyHorizontal", terms, {}, { dtype: "bool", nulls: "maybe", length: "rows" });
  const { inputs, instructions } = buildProgram(
    root,
    (call) => !canFuse(call) || !call.args.every(isNumeric),
  );
  return {
    aggregates,
    slots: instructions.at(-1)!.operands,
    program: { inputs, instructions: instructions.slice(0, -1) },
  };
}

function isWholeColumn(node: Checked): node is CheckedCall {
  return node.kind === "call" && ruleOf(node.op).reach !== "row";
}

function isNumeric({ dtype }: Checked): boolean {
  const storage = storageOf(dtype);
  return storage === "int" || storage === "float" || storage === "bool";
}

const EVERY_ROW = checkedLiteral(true, "bool");

function termOf({ op, args: [operand] }: Folded, predicate?: Checked): Checked | null {
  if (operand === undefined) return where(predicate, EVERY_ROW);
  const parts = operand.kind === "call" && operand.op === "filter" ? operand.args : [operand];
  if (parts.some(({ length }) => length !== "rows") || !areRowWise(parts)) return null;
  // `len` counts null too, but fails where its operand does.
  if (op === "len" && parts[0].kind !== "column") return null;
  const [value, condition] = op === "len" ? [EVERY_ROW, parts.at(1)] : [parts[0], parts.at(1)];
  const { dtype } = value;
  if (!isNumeric(value) || (dtype === "bool" && (op === "min" || op === "max"))) return null;
  return where(predicate, where(condition, value));
}

/** A row that a filter removes is null, and so adds nothing. */
function where(condition: Checked | undefined, value: Checked): Checked {
  if (condition === undefined) return value;
  const { dtype } = value;
  return checkedCall(
    "when",
    [condition, value, checkedLiteral(null, dtype)],
    {},
    { dtype, nulls: "maybe", length: "rows" },
  );
}
