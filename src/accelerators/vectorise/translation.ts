import type { KernelInput } from "../../codegen/kernel-source.js";
import { loopTarget } from "../../codegen/kernel-tree.js";
import type { InputLayout, Layout } from "../../codegen/layout.js";
import type { Program } from "../../codegen/program.js";
import type { Statement } from "../../codegen/statement.js";
import { writeSteps } from "../../codegen/step-writer.js";
import { Block, Unit } from "../../codegen/unit.js";
import type { Variable } from "../../rowwise/template/code.js";
import * as js from "../../rowwise/template/js.js";
import { BLANKS, type Form, type Value } from "../../rowwise/template/value.js";
import type { Bytes } from "../wasm/encoding.js";
import { i32, v128 } from "../wasm/instructions.js";
import { link, Routine } from "../wasm/routine.js";
import { BLOCK_ROWS, workspace } from "../wasm/workspace.js";
import { type Lanes, LaneWriter } from "./lanes.js";
import { NotVectorisable } from "./refusal.js";
import { SimdPrinter } from "./simd-printer.js";
import { type Cells, Slot } from "./slots.js";

const LANES = 4;

/** The result of four rows, from `row` on. With no `valid`, none is null. */
export interface Turn {
  readonly row: Bytes;
  readonly value: Lanes;
  readonly valid: Lanes | null;
}

/** Runs a loop over every block, and calls `finish` after each. Gives false if a speculation did not hold. */
export type BlockLoop = (
  inputs: readonly KernelInput[],
  length: number,
  finish: (start: number, end: number) => void,
) => boolean;

/** Something of an input that is copied into a slot. */
interface Source {
  readonly variable: Variable;
  readonly input: number;
  readonly part: "values" | "validity" | "scalar";
  readonly slot: Slot;
}

/** Makes the statements that a program has for one row into a WebAssembly loop that does four in a turn. */
export class Translation {
  readonly routine = new Routine(1);
  readonly lanes = new LaneWriter(this.routine);
  readonly #isPacked: boolean;
  readonly #sources: Source[] = [];
  readonly #printer: SimdPrinter;
  readonly #givesUp = this.routine.let("v128");
  readonly #unit = new Unit();
  readonly #block = new Block();
  readonly #result: Value;
  #slots = 0;

  /** @param isPacked whether each row is a word of four bools */
  constructor(program: Program, layout: Layout, isPacked: boolean) {
    this.#isPacked = isPacked;
    this.#printer = new SimdPrinter(this.lanes, isPacked);
    const inputs = layout.inputs.map((input, index) => this.#declareInput(input, index));
    this.#result = writeSteps(program, layout, inputs, loopTarget(this.#unit, this.#block, false));
    if (this.#result.failure !== null) throw new NotVectorisable("a row may fail");
  }

  slot(form: Form): Slot {
    return new Slot(this.#slots++, this.#isPacked ? "int32" : form);
  }

  #declareInput({ form, access, nullable, mayBeNaN }: InputLayout, input: number): Value {
    if (access === "gathered") throw new NotVectorisable("SIMD cannot gather");
    const declare = (part: Source["part"], of: Form): Variable => {
      const variable = js.variable(part);
      this.#sources.push({ variable, input, part, slot: this.slot(of) });
      return variable;
    };
    const value = { form, failure: null, constant: access === "constant", mayBeNaN };
    if (value.constant && nullable) return { ...value, code: BLANKS[form], valid: js.FALSE };
    const code = declare(value.constant ? "scalar" : "values", form);
    return { ...value, code, valid: nullable ? declare("validity", "bool") : null };
  }

  /** Writes the loop, whose body ends with what `use` writes. */
  writeLoop(use: (turn: Turn) => void): void {
    this.#load(i32.const(0), ({ part }) => part === "scalar");
    for (const statement of this.#unit.prelude.statements) this.#translate(statement);
    const [rows] = this.routine.parameters;
    this.routine.count(rows, LANES, (row) => {
      this.#load(row, ({ part }) => part !== "scalar");
      for (const statement of this.#block.statements) this.#translate(statement);
      const { code, valid } = this.#result;
      use({ row, value: this.#printer.expression(code), valid: valid && this.#printer.expression(valid) });
    });
  }

  #load(row: Bytes, isWanted: (source: Source) => boolean): void {
    for (const { variable, slot } of this.#sources.filter(isWanted))
      this.#printer.define(variable, slot.load(this.lanes, row));
  }

  #translate(statement: Statement): void {
    switch (statement.kind) {
      case "declare":
        return this.#printer.define(statement.variable, this.#printer.expression(statement.value));
      // Steps write an `if` only to give up a speculation.
      case "if":
        for (const mask of this.lanes.mask(this.#printer.expression(statement.test))) {
          this.routine.set(this.#givesUp, v128.or(this.#givesUp, mask));
        }
        return;
      case "assign":
      case "run":
      case "return":
      case "loop":
        throw new NotVectorisable(`the statement ${statement.kind}`);
    }
  }

  compile(): BlockLoop {
    return overBlocks(link(this.routine.compile(v128.anyTrue(this.#givesUp)), workspace()!), this.#sources);
  }
}

function overBlocks(givesUp: (rows: number) => number, sources: readonly Source[]): BlockLoop {
  const constants = sources.filter(({ part }) => part === "scalar");
  const arrays = sources.filter(({ part }) => part !== "scalar");
  return (inputs, length, finish) => {
    for (const { input, slot } of constants) {
      const toCell = slot.cells instanceof BigInt64Array ? BigInt : Number;
      slot.cells.fill(toCell(inputs[input].scalar as number) as number, 0, LANES);
    }
    for (let start = 0; start < length; start += BLOCK_ROWS) {
      const rows = Math.min(BLOCK_ROWS, length - start);
      // A last turn's spare lanes compute rows of the block before again, to no effect.
      for (const { input, part, slot } of arrays) {
        slot.cells.set((inputs[input][part] as Cells).subarray(start, start + rows));
      }
      if (givesUp(rows)) return false;
      finish(start, start + rows);
    }
    return true;
  };
}
