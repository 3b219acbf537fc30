import type { Kernel } from "../../codegen/kernel-cache.js";
import type { InputLayout, StepLayout } from "../../codegen/layout.js";
import type { Instruction } from "../../codegen/program.js";
import { isFailure } from "../../core/failure.js";
import type { Scalar } from "../../core/scalar.js";
import { applier } from "../../rowwise/apply.js";
import type { Form } from "../../rowwise/template/value.js";
import type { Operand } from "../evaluate/operand.js";
import { type LoopShape, loopShape } from "./loop-shape.js";
import { printedLoop } from "./printed-loop.js";
import {
  asInput,
  cellOf,
  type Cells,
  intersecting,
  newFlags,
  newRegister,
  packed,
  type Pass,
  type Register,
  scalarAt,
  widening,
} from "./registers.js";

/** Lists what is to be done for each block. Each method gives the register in which its result will be. */
export class Passes {
  readonly list: Pass[] = [];
  /** Without any, scalars alone are quicker. */
  hasPrintedLoop = false;
  readonly #rows: number;
  #allValid: Uint8Array | undefined;

  constructor(rowsInBlock: number) {
    this.#rows = rowsInBlock;
  }

  /** @param operand a constant, or a column with each value in its own row */
  load(operand: Operand, { form, nullable }: InputLayout): Register {
    const register = newRegister(form, this.#rows, nullable ? newFlags(this.#rows) : null);
    if (operand.column === null) {
      register.values.fill(cellOf(operand.scalar as Scalar, form));
      register.validity?.fill(0);
      return register;
    }
    const { values, validity } = operand.column as { values: Cells; validity: Uint8Array | null };
    this.list.push((start, count) => {
      register.values.set(values.subarray(start, start + count));
      register.validity?.set(validity!.subarray(start, start + count));
      return null;
    });
    return register;
  }

  compute(instruction: Instruction, step: StepLayout, operands: readonly Register[]): Register {
    const forms = operands.map(({ form }) => form);
    const hasNulls = operands.some(({ validity }) => validity !== null);
    const shape = loopShape(instruction, step, forms, hasNulls);
    const kernel = printedLoop(shape);
    if (kernel === null) return this.#onScalars(instruction, step.form, operands);
    this.hasPrintedLoop = true;
    const result = this.#inLoop(kernel, shape, operands);
    if (step.implementation.sees !== undefined) return result;
    return { ...result, validity: this.#validInAll([result, ...operands]) };
  }

  /** Where it is not shown nulls, it computes their slots too. Should one of those stop it, no harm is done. */
  #inLoop(
    { loop, validity }: Kernel,
    { program, layout, style }: LoopShape,
    operands: readonly Register[],
  ): Register {
    const isPacked = style === "packed";
    const view = <Held extends ArrayLike<unknown> | null>(cells: Held): Held =>
      isPacked && cells !== null ? (packed(cells) as unknown as Held) : cells;
    const inputs = layout.inputs.map(({ form, nullable }, i) =>
      asInput(
        view(this.#inForm(operands[i], form).values),
        nullable ? view(this.#validityOf(operands[i])) : null,
      ),
    );
    const calls = [program.instructions[0].call];
    const written = validity === "written" ? newFlags(this.#rows) : null;
    const result = newRegister(
      layout.steps[0].form,
      this.#rows,
      typeof validity === "number" ? operands[validity].validity : written,
    );
    const [values, flags] = [view(result.values), view(written)];
    this.list.push((_, count) => {
      const stopped = loop(inputs, calls, isPacked ? (count + 3) >> 2 : count, values, flags);
      return isFailure(stopped) ? "failed" : stopped;
    });
    return result;
  }

  /** An operation that has no loop boxes its own operands, and no others. */
  #onScalars(
    { implementation, call, takesList }: Instruction,
    form: Form,
    operands: readonly Register[],
  ): Register {
    const validity = newFlags(this.#rows);
    const result = newRegister(form, this.#rows, validity);
    const apply = applier(implementation, call, takesList);
    const scalars = operands.map((): Scalar => null);
    this.list.push((_, count) => {
      for (let row = 0; row < count; row++) {
        for (let i = 0; i < operands.length; i++) scalars[i] = scalarAt(operands[i], row);
        const outcome = apply(scalars);
        if (isFailure(outcome)) return "failed";
        if (typeof outcome === "bigint" && form !== "bigint") return "inexact";
        result.values[row] = cellOf(outcome, form);
        validity[row] = +(outcome !== null);
      }
      return null;
    });
    return result;
  }

  #inForm(register: Register, form: Form): Register {
    if (register.form === form) return register;
    const wide = newRegister(form, this.#rows, register.validity);
    this.list.push(widening(register, wide));
    return wide;
  }

  #validityOf({ validity }: Register): Uint8Array {
    return validity ?? (this.#allValid ??= newFlags(this.#rows).fill(1));
  }

  #validInAll(registers: readonly Register[]): Uint8Array | null {
    let all: Uint8Array | null = null;
    for (const { validity } of registers) {
      if (validity === null || validity === all) continue;
      const soFar: Uint8Array | null = all;
      all = soFar === null ? validity : newFlags(this.#rows);
      if (soFar !== null) this.list.push(intersecting(soFar, validity, all));
    }
    return all;
  }
}
