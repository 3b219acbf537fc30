import { atRow } from "../core/failure.js";
import type { Code } from "../rowwise/template/code.js";
import * as js from "../rowwise/template/js.js";
import { BLANKS, type Form, type Value } from "../rowwise/template/value.js";
import type { Helper } from "../rowwise/template/writer.js";
import { unbox } from "./forms.js";
import type { InputLayout, Layout } from "./layout.js";
import type { Program } from "./program.js";
import { type FunctionTree, returning, type Statement } from "./statement.js";
import { type Target, writeSteps } from "./step-writer.js";
import { Block, Unit } from "./unit.js";
import { copiesToUnroll } from "./unroll.js";

/** Whether a result has no nulls, a validity that the loop writes, or that of the input with this index. */
export type ResultValidity = "none" | "written" | number;

/** How the loop goes over the rows. */
export type LoopStyle = "plain" | "unrolled" | "packed";

export interface KernelTree {
  /** A `KernelLoop`. */
  readonly kernel: FunctionTree;
  readonly helpers: Helper;
  readonly validity: ResultValidity;
}

const PARAMETERS = ["inputs", "calls", "length", "values", "validity"].map(js.variable);
export const [INPUTS, CALLS, LENGTH, VALUES, VALIDITY] = PARAMETERS;
export const ROW = js.variable("row");

/** Literals, options and dtypes are read from the arguments, so nothing of a user's is in the code. */
export function kernelTree(program: Program, layout: Layout, style: LoopStyle): KernelTree {
  const target = loopTarget(new Unit(), new Block(), true);
  const { unit, block } = target;
  const inputs = layout.inputs.map((input, index) => readInput(target, input, index));
  const result = writeSteps(program, layout, inputs, target);

  const shared = inputs.findIndex(
    ({ valid }, i) => valid === result.valid && layout.inputs[i].access === "direct",
  );
  const validity = result.valid === null ? "none" : shared === -1 ? "written" : shared;
  if (result.failure !== null) {
    block.when(js.ne(result.failure, js.NULL), returning(unit.call({ atRow }, result.failure, ROW)));
  }
  const store = (array: Code, form: Form, code: Code): void =>
    block.assign([js.lookUp(js.typed(array, `${form}[]`), ROW), code]);
  store(VALUES, result.form, result.code);
  if (validity === "written") store(VALIDITY, "bool", result.valid!);

  const copies = style === "plain" ? null : copiesToUnroll(block.statements, unit.makesCalls);
  const loop: Statement = { kind: "loop", row: ROW, length: LENGTH, body: block.statements, copies };
  const body = [...unit.prelude.statements, loop, returning(js.NULL)];
  return {
    kernel: { name: js.variable("kernel"), parameters: PARAMETERS, body },
    helpers: unit.helpers,
    validity,
  };
}

/** How the steps of any loop get at their calls, and give up. */
export function loopTarget(unit: Unit, block: Block, avoidsBranches: boolean): Target {
  const callAt = (step: number): Code => js.element(CALLS, step);
  const once = (code: Code, hint: string): Code => unit.hoist(js.typed(code, "never"), hint);
  return {
    unit,
    block,
    avoidsBranches,
    giveUp: js.literal("inexact"),
    option: (step, name) => once(js.lookUp(js.member(callAt(step), "options"), name), "option"),
    dtype(step, of) {
      const owner = of === "result" ? callAt(step) : js.element(js.member(callAt(step), "args"), of);
      return once(js.member(owner, "dtype"), "dtype");
    },
    site: callAt,
  };
}

/** @param selected where a gathered input is read, if not at positions of its own */
export function readInput(
  { unit, block }: Target,
  layout: InputLayout,
  index: number,
  selected?: Code,
): Value {
  const { form, access, nullable, mayBeNaN } = layout;
  const input = js.element(INPUTS, index);
  const array = (name: string, of: Form): Code =>
    unit.prelude.declare(js.typed(js.member(input, name), `${of}[]`), `${name}Of${index}`);
  const value = { form, failure: null, constant: access === "constant", mayBeNaN };
  const readAt = (at: Code): Value => {
    const stored = js.element(array("values", form === "text" ? "int32" : form), at);
    const code = form === "text" ? js.element(array("dictionary", "text"), stored) : stored;
    return {
      ...value,
      code: block.declare(code, `x${index}`),
      valid: nullable ? block.declare(js.element(array("validity", "bool"), at), `has${index}`) : null,
    };
  };
  switch (access) {
    case "direct":
      return readAt(ROW);
    case "gathered":
      return readAt(selected ?? block.declare(js.element(array("rows", "int32"), ROW), `at${index}`));
    case "constant": {
      const code = nullable ? BLANKS[form] : plainlyTyped(unbox(js.member(input, "scalar"), form), form);
      return {
        ...value,
        code: unit.prelude.bind(code, `constant${index}`),
        valid: nullable ? js.FALSE : null,
      };
    }
  }
}

/** With its type made plain, V8 keeps a number unboxed instead of checking it on each turn. */
function plainlyTyped(scalar: Code, form: Form): Code {
  if (form === "int32") return js.int32(scalar);
  return form === "float" ? js.float(scalar) : scalar;
}
