import { describe, expect, it } from "vitest";
import { instantiate } from "../../src/codegen/instantiate.js";
import { type KernelLoop, kernelSource } from "../../src/codegen/kernel-source.js";
import { generalLayout, layOut } from "../../src/codegen/layout.js";
import { buildProgram } from "../../src/codegen/program.js";
import { INT32 } from "../../src/core/bounds.js";
import { type EnumDtype, enumOf } from "../../src/core/dtype.js";
import { checkedCall, checkedColumn } from "../../src/plan/checked.js";
import { callsFunctionMadeBy } from "../../src/rowwise/common.js";
import { evaluatorOf, type Implementation } from "../../src/rowwise/define.js";
import { nullWithoutResult } from "../../src/rowwise/no-result.js";
import { functionMadeBy } from "../../src/rowwise/scalar-function.js";
import * as js from "../../src/rowwise/template/js.js";

const sizeOf = ({ values }: EnumDtype) => values.length;
const fromEnd = (dtype: EnumDtype) => (position: number) => sizeOf(dtype) - position;
const unlessLast = (dtype: EnumDtype) => (position: number) =>
  position === sizeOf(dtype) - 1 ? undefined : position;

/** A loop of one implementation over the positions 0, 1 and 2 of an enum, and what the interpreter gives for them. */
function run(implementation: Implementation, dtype: EnumDtype) {
  const call = checkedCall(
    "abs",
    [checkedColumn("x", dtype)],
    {},
    { dtype: "u32", nulls: "maybe", length: "rows" },
  );
  const { inputs } = buildProgram(call.args[0]);
  const program = {
    inputs,
    instructions: [{ call, dtype: call.dtype, implementation, takesList: false, operands: [0] }],
  };
  const generated = kernelSource(
    program,
    layOut(program, [generalLayout(dtype, false, INT32)], false),
    "plain",
  );
  const [values, validity] = [new Float64Array(3), new Uint8Array(3).fill(1)];
  const input = {
    values: Int32Array.of(0, 1, 2),
    validity: null,
    rows: null,
    dictionary: null,
    scalar: null,
  };
  instantiate<KernelLoop>(generated)([input], [call], 3, values, validity);
  const evaluate = evaluatorOf(implementation, call);
  return {
    source: generated.source,
    compiled: [...values].map((value, row) => (validity[row] ? value : null)),
    interpreted: [0, 1, 2].map((position) => evaluate(position as never)),
  };
}

describe("an implementation reads a dtype's parameters, which stay out of its loop", () => {
  const written: Implementation = {
    prepare: ({ args }) => fromEnd(args[0].dtype as EnumDtype),
    emit: (w, [x]) => js.sub(w.constant({ sizeOf }, w.dtype(0)), x.code),
  };

  it.each([
    ["in a template", written, [3, 2, 1], [4, 3, 2]],
    ["in a maker", callsFunctionMadeBy({ fromEnd }, { dtypeOf: 0 }), [3, 2, 1], [4, 3, 2]],
    [
      "with no result",
      nullWithoutResult(functionMadeBy({ unlessLast }, { dtypeOf: 0 })),
      [0, 1, null],
      [0, 1, 2],
    ],
  ])("%s", (_, implementation, ofThree, ofFour) => {
    const three = run(implementation, enumOf("a", "b", "c"));
    const { source } = three;
    expect(three).toEqual({ source, compiled: ofThree, interpreted: ofThree });
    expect(run(implementation, enumOf("a", "b", "c", "d"))).toEqual({
      source,
      compiled: ofFour,
      interpreted: ofFour,
    });
  });
});
