import { atRow, type Failure } from "../core/failure.js";
import type { Scalar } from "../core/scalar.js";
import type { Call } from "../ops/call.js";
import { type Code, js, quote } from "../rowwise/template/code.js";
import { BLANKS, type Form, type Value } from "../rowwise/template/value.js";
import { unbox } from "./forms.js";
import type { InputLayout, Layout } from "./layout.js";
import { PACKED_TRUE } from "./packed-flags.js";
import type { Program } from "./program.js";
import { addToTotal } from "./running-total.js";
import { type Target, writeSteps } from "./step-writer.js";
import { Block, type Generated, indent, Unit } from "./unit.js";
import { unrolledLoop } from "./unroll.js";

/** One input of a kernel. Its layout says which of these are there. */
export interface KernelInput {
  readonly values: ArrayLike<unknown> | null;
  readonly validity: Uint8Array | null;
  readonly rows: Int32Array | null;
  readonly dictionary: readonly string[] | null;
  readonly scalar: Scalar;
}

/**
 * One fused loop. It gives null when it is done, the first row's failure, or "inexact" when an
 * integer that it speculated on has passed 2^53.
 */
export type KernelLoop = (
  inputs: readonly KernelInput[],
  calls: readonly Call[],
  length: number,
  values: ArrayLike<unknown>,
  validity: Uint8Array | null,
) => Failure | "inexact" | null;

/** Whether a result has no nulls, a validity that the loop writes, or that of the input with this index. */
export type ResultValidity = "none" | "written" | number;

export interface KernelSource extends Generated {
  readonly validity: ResultValidity;
}

/** How the loop goes over the rows. A total is unrolled too, and adds its results up instead of storing them. */
export type LoopStyle = "plain" | "unrolled" | "packed" | "total";

/** Literals, options and dtypes are read from the arguments, so nothing of a user's is in the code. */
export function kernelSource(
  program: Program,
  layout: Layout,
  style: LoopStyle,
  unit = new Unit(),
): KernelSource {
  const block = new Block();
  const callAt = (step: number): Code => unit.at(js`calls`, step);
  const target: Target = {
    unit,
    block,
    avoidsBranches: true,
    trueFlag: style === "packed" ? PACKED_TRUE : js`1`,
    giveUp: js`return "inexact";`,
    option: (step, name) => js`${callAt(step)}.options[${quote(name)}]`,
    dtype: (step, of) =>
      of === "result" ? js`${callAt(step)}.dtype` : js`${unit.at(js`${callAt(step)}.args`, 0)}.dtype`,
    site: (step) => js`calls[${step}]`,
  };
  const inputs = layout.inputs.map((input, index) => readInput(target, input, index));
  const result = writeSteps(program, layout, inputs, target);

  const shared = inputs.findIndex(
    ({ valid }, i) => valid === result.valid && layout.inputs[i].access === "direct",
  );
  const validity = result.valid === null ? "none" : shared === -1 ? "written" : shared;
  if (result.failure !== null) {
    block.add(js`if (${result.failure} !== null) return ${unit.call({ atRow }, result.failure, js`row`)};`);
  }
  const write = (array: Code, form: Form, code: Code): void =>
    block.add(js`${unit.as(array, `${form}[]`)}[row] = ${code};`);
  const epilogue = style === "total" ? [addToTotal(unit, block, result)] : [];
  if (style !== "total") write(js`values`, result.form, result.code);
  if (style !== "total" && validity === "written") write(js`validity`, "bool", result.valid!);

  const loop =
    style === "plain"
      ? [js`for (let row = 0; row < length; row++) {`, ...indent(block.statements), js`}`]
      : unrolledLoop(block.statements, unit.makesCalls);
  const parameters = js`(inputs, calls, length, values, validity)`;
  const body = [...unit.prelude, ...loop, ...epilogue, js`return null;`];
  const generated = unit.finish(js`kernel`, unit.declareKernel(parameters, body));
  return { ...generated, validity };
}

function readInput({ unit, block }: Target, layout: InputLayout, index: number): Value {
  const { form, access, nullable, mayBeNaN } = layout;
  const input = unit.at(js`inputs`, index);
  const part = (name: Code, of: Form): Code =>
    unit.hoist(unit.as(js`${input}.${name}`, `${of}[]`), js`${name}${index}`);
  const value = { form, failure: null, constant: access === "constant", mayBeNaN };
  if (value.constant) {
    const scalar = unbox(unit, js`${input}.scalar`, form);
    // With its type made plain, V8 keeps a number unboxed instead of checking it on each turn.
    const code = nullable
      ? BLANKS[form]
      : form === "int32"
        ? js`${scalar} | 0`
        : form === "float"
          ? js`+${scalar}`
          : scalar;
    return { ...value, code: unit.hoist(code, js`constant${index}`), valid: nullable ? js`0` : null };
  }
  const at =
    access === "direct" ? js`row` : block.declare(js`at${index}`, js`${part(js`rows`, "int32")}[row]`);
  const stored = unit.at(part(js`values`, form === "text" ? "int32" : form), at);
  const code = form === "text" ? unit.at(part(js`dictionary`, "text"), stored) : stored;
  return {
    ...value,
    code: block.declare(js`x${index}`, code),
    valid: nullable ? block.declare(js`has${index}`, unit.at(part(js`validity`, "bool"), at)) : null,
  };
}
