import type { BaseDtype } from "../core/dtype.js";
import { type OpName, ruleOf } from "../ops/table.js";
import { type Checked, checkedCall, checkedLiteral } from "../plan/checked.js";
import { runsClosure } from "../plan/expressions.js";

type OperandsOf = (node: Checked) => readonly Checked[];

/** The rows that reach a branch. Guards form a tree, whose root is every row. */
interface Guard {
  readonly parent: Guard | null;
  readonly depth: number;
  /** True in those rows, and otherwise false or null. */
  readonly condition: Checked;
}

const [TRUE, FALSE] = [checkedLiteral(true, "bool"), checkedLiteral(false, "bool")];
const EVERY_ROW: Guard = { parent: null, depth: 0, condition: TRUE };

/**
 * A program computes every branch in every row, but a user's function must not see rows that do
 * not take its branch. So the operand of each `map` is made null there: null never reaches the function.
 *
 * @param nodes operands before the calls that read them
 */
export function guardedOperands(nodes: readonly Checked[], operandsOf: OperandsOf): OperandsOf {
  const guards = new Map<Checked, Guard>();
  const guarded = new Map<Checked, Checked[]>();
  for (const node of nodes.toReversed()) {
    const guard = guards.get(node) ?? EVERY_ROW;
    const operands = operandsOf(node);
    if (node.kind !== "call" || operands.length === 0) continue;
    if (runsClosure(node) && guard !== EVERY_ROW) {
      const [operand] = operands;
      const { dtype } = operand;
      guarded.set(node, [call("when", dtype, guard.condition, operand, checkedLiteral(null, dtype))]);
    }
    branchGuards(node.op, operands, guard).forEach((branch, i) => {
      guards.set(operands[i], commonAncestor(branch, guards.get(operands[i]) ?? branch));
    });
  }
  return (node) => guarded.get(node) ?? operandsOf(node);
}

/** The guard of each operand of a call that is itself reached under `guard`. */
function branchGuards(op: OpName, operands: readonly Checked[], guard: Guard): Guard[] {
  const { layout, fallsBack } = ruleOf(op);
  let rest = guard;
  return operands.map((_, i) => {
    const before = operands[i - 1];
    if (i === 0) return rest;
    if (layout === "arms" && i % 2 === 1) return narrow(rest, before);
    if (layout === "arms") rest = narrow(rest, call("when", "bool", operands[i - 2], FALSE, TRUE));
    if (fallsBack === "onNull") rest = narrow(rest, call("isNull", "bool", before));
    if (fallsBack === "onNaN") rest = narrow(rest, call("isNaN", "bool", before));
    return rest;
  });
}

function narrow(parent: Guard, test: Checked): Guard {
  const condition = parent === EVERY_ROW ? test : call("when", "bool", parent.condition, test, FALSE);
  return { parent, depth: parent.depth + 1, condition };
}

function commonAncestor(a: Guard, b: Guard): Guard {
  while (a !== b) {
    if (a.depth > b.depth) a = a.parent!;
    else b = b.parent!;
  }
  return a;
}

function call(op: OpName, dtype: BaseDtype, ...args: Checked[]): Checked {
  return checkedCall(op, args, {}, { dtype, nulls: "maybe", length: "rows" });
}
