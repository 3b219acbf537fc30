import { ARRAYS } from "../../codegen/form-arrays.js";
import type { Form } from "../../rowwise/template/value.js";
import type { Bytes } from "../wasm/encoding.js";
import { i16x8, i32x4, i8x16, v128 } from "../wasm/instructions.js";
import { offsetOf } from "../wasm/routine.js";
import { slotAt, SLOTS, viewOf } from "../wasm/workspace.js";
import type { Lanes, LaneWriter } from "./lanes.js";
import { NotVectorisable } from "./parse.js";

/** Any typed array, as far as copying goes. */
export type Cells = Float64Array;

/** One array of a block: `cells` is how JavaScript sees it, and the methods write how WebAssembly does. */
export class Slot {
  readonly cells: Cells;
  readonly #form: Form;
  readonly #address: number;

  constructor(index: number, form: Form) {
    const Type = ARRAYS[form];
    if (Type === null || index >= SLOTS) throw new NotVectorisable("text, a struct or too many arrays");
    this.cells = viewOf(Type, index) as Cells;
    this.#form = form;
    this.#address = slotAt(index);
  }

  load(w: LaneWriter, row: Bytes): Lanes {
    if (this.#form === "bool") {
      const ints = i32x4.extendLowU(i16x8.extendLowU(v128.load32Zero(this.#address, row)));
      return { kind: "flag", vectors: [w.name(i32x4.neg(ints))] };
    }
    const offset = offsetOf(row, this.cells.BYTES_PER_ELEMENT);
    const starts = this.#form === "int32" ? [0] : [0, 16];
    const vectors = starts.map((start) => w.name(v128.load(this.#address + start, offset)));
    return { kind: this.#form === "int32" || this.#form === "bigint" ? this.#form : "float", vectors };
  }

  store(w: LaneWriter, row: Bytes, value: Lanes): Bytes[] {
    if (this.#form === "bool") {
      const [ints] = w.int32s(value);
      const halves = w.name(i16x8.narrow(ints, ints));
      return [v128.store32Lane(this.#address, row, i8x16.narrow(halves, halves))];
    }
    const vectors =
      this.#form === "int32" ? w.int32s(value) : this.#form === "bigint" ? w.bigints(value) : w.floats(value);
    const offset = offsetOf(row, this.cells.BYTES_PER_ELEMENT);
    return vectors.map((vector, i) => v128.store(this.#address + 16 * i, offset, vector));
  }
}
