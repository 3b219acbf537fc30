import type { KernelInput } from "../../codegen/kernel-source.js";
import type { InputLayout, Layout } from "../../codegen/layout.js";
import { PACKED_TRUE } from "../../codegen/packed-flags.js";
import type { Program } from "../../codegen/program.js";
import { writeSteps } from "../../codegen/step-writer.js";
import { Block, Unit } from "../../codegen/unit.js";
import { type Code, js } from "../../rowwise/template/code.js";
import { BLANKS, type Form, type Value } from "../../rowwise/template/value.js";
import type { Bytes } from "../wasm/encoding.js";
import { i32, v128 } from "../wasm/instructions.js";
import { link, Routine } from "../wasm/routine.js";
import { BLOCK_ROWS, workspace } from "../wasm/workspace.js";
import { type Lanes, LaneWriter } from "./lanes.js";
import { evaluate } from "./operators.js";
import { NotVectorisable, parseStatement } from "./parse.js";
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
  readonly name: string;
  readonly input: number;
  readonly part: "values" | "validity" | "scalar";
  readonly slot: Slot;
}

/** Translates the JavaScript that a program has for one row into a WebAssembly loop that does four in a turn. */
export class Translation {
  readonly routine = new Routine(1);
  readonly lanes = new LaneWriter(this.routine);
  readonly #isPacked: boolean;
  readonly #sources: Source[] = [];
  readonly #names = new Map<string, Lanes>();
  readonly #givesUp = this.routine.let("v128");
  readonly #unit = new Unit();
  readonly #block = new Block();
  readonly #result: Value;
  #slots = 0;

  /** @param isPacked whether each row is a word of four bools */
  constructor(program: Program, layout: Layout, isPacked: boolean) {
    this.#isPacked = isPacked;
    const inputs = layout.inputs.map((input, index) => this.#declareInput(input, index));
    // Nothing declares these names, so a template that needs one is not translated.
    const unknown = (): Code => js`unknown`;
    this.#result = writeSteps(program, layout, inputs, {
      unit: this.#unit,
      block: this.#block,
      avoidsBranches: false,
      trueFlag: isPacked ? PACKED_TRUE : js`1`,
      giveUp: js`return;`,
      option: unknown,
      dtype: unknown,
      site: unknown,
    });
    if (this.#result.failure !== null) throw new NotVectorisable("a row may fail");
  }

  slot(form: Form): Slot {
    return new Slot(this.#slots++, this.#isPacked ? "int32" : form);
  }

  #declareInput({ form, access, nullable, mayBeNaN }: InputLayout, input: number): Value {
    if (access === "gathered") throw new NotVectorisable("SIMD cannot gather");
    const declare = (name: Code, part: Source["part"], of: Form): Code => {
      this.#sources.push({ name: name.toString(), input, part, slot: this.slot(of) });
      return name;
    };
    const value = { form, failure: null, constant: access === "constant", mayBeNaN };
    if (value.constant && nullable) return { ...value, code: BLANKS[form], valid: js`0` };
    const code = declare(js`x${input}`, value.constant ? "scalar" : "values", form);
    return { ...value, code, valid: nullable ? declare(js`has${input}`, "validity", "bool") : null };
  }

  /** Writes the loop, whose body ends with what `use` writes. */
  writeLoop(use: (turn: Turn) => void): void {
    this.#load(i32.const(0), ({ part }) => part === "scalar");
    for (const statement of this.#unit.prelude) this.#translate(statement);
    const [rows] = this.routine.parameters;
    this.routine.count(rows, LANES, (row) => {
      this.#load(row, ({ part }) => part !== "scalar");
      for (const statement of this.#block.statements) this.#translate(statement);
      const { code, valid } = this.#result;
      const lanesOf = (of: Code): Lanes => this.#translate(js`const result = ${of};`);
      use({ row, value: lanesOf(code), valid: valid && lanesOf(valid) });
    });
  }

  #load(row: Bytes, isWanted: (source: Source) => boolean): void {
    for (const { name, slot } of this.#sources.filter(isWanted))
      this.#names.set(name, slot.load(this.lanes, row));
  }

  #translate(statement: Code): Lanes {
    const { name, term } = parseStatement(statement.toString());
    const value = evaluate(this.lanes, term, this.#names);
    if (name === null) {
      for (const mask of this.lanes.mask(value))
        this.routine.set(this.#givesUp, v128.or(this.#givesUp, mask));
    } else this.#names.set(name, value);
    return value;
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
