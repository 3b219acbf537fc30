import type { BaseDtype } from "../core/dtype.js";
import { postOrder } from "../core/post-order.js";
import { SmallMap } from "../core/small-map.js";
import { ruleOf } from "../ops/table.js";
import type { Checked, CheckedCall } from "../plan/checked.js";
import { runsClosure } from "../plan/expressions.js";
import type { Implementation } from "../rowwise/define.js";
import { implementationOf } from "../rowwise/table.js";
import { guardedOperands } from "./closure-guards.js";

/**
 * A row-wise expression as straight-line code, which both engines run. Values live in numbered
 * slots: first the inputs, then the result of each instruction. The last slot holds the result.
 */
export interface Program {
  /** Columns, literals, and whatever is computed apart, such as an aggregate. */
  readonly inputs: readonly Checked[];
  readonly instructions: readonly Instruction[];
}

export interface Instruction {
  readonly call: CheckedCall;
  readonly dtype: BaseDtype;
  readonly implementation: Implementation;
  /** Whether its evaluation takes the operands as one array. */
  readonly takesList: boolean;
  /** The slots that it reads. */
  readonly operands: readonly number[];
}

const NONE: readonly Checked[] = [];

/** @param isInput picks the calls that are computed apart */
export function buildProgram(root: Checked, isInput: (call: CheckedCall) => boolean = () => false): Program {
  const apart = new SmallMap<Checked, true>();
  const isInstruction = (node: Checked): node is CheckedCall => node.kind === "call" && !apart.get(node);
  let operandsOf = (node: Checked): readonly Checked[] => {
    if (node !== root && isInstruction(node) && isInput(node)) apart.add(node, true);
    return isInstruction(node) ? node.args : NONE;
  };
  let nodes = postOrder([root], operandsOf);
  if (nodes.some((node) => node.kind === "call" && runsClosure(node))) {
    operandsOf = guardedOperands(nodes, operandsOf);
    nodes = postOrder([root], operandsOf);
  }

  // A column has one slot, however many nodes name it.
  const slots = new SmallMap<Checked | string, number>();
  const keyOf = (node: Checked): Checked | string => (node.kind === "column" ? node.name : node);
  const inputs: Checked[] = [];
  for (const node of nodes) {
    if (isInstruction(node) || slots.get(keyOf(node)) !== undefined) continue;
    slots.add(keyOf(node), inputs.push(node) - 1);
  }
  const instructions: Instruction[] = [];
  for (const call of nodes) {
    if (!isInstruction(call)) continue;
    slots.add(call, inputs.length + instructions.length);
    instructions.push({
      call,
      dtype: call.dtype,
      implementation: implementationOf(call),
      takesList: ruleOf(call.op).operands === "many",
      operands: operandsOf(call).map((operand) => slots.get(keyOf(operand))!),
    });
  }
  return { inputs, instructions };
}

export function resultDtype({ inputs, instructions }: Program): BaseDtype {
  return (instructions.at(-1) ?? inputs[0]).dtype;
}

export function callsClosure({ instructions }: Program): boolean {
  return instructions.some(({ call }) => runsClosure(call));
}
