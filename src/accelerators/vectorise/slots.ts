import { ARRAYS } from "../../codegen/form-arrays.js";
import type { Form } from "../../rowwise/template/value.js";
import type { Bytes } from "../wasm/encoding.js";
import { i8x16, i16x8, i32x4, v128 } from "../wasm/instructions.js";
import { offsetOf } from "../wasm/routine.js";
import { slotAt, SLOTS, viewOf } from "../wasm/workspace.js";
import type { Lanes, LaneWriter } from "./lanes.js";
import { NotVectorisable } from "./refusal.js";

/** Any typed array, as far as copying goes. */
export type Cells = Float64Array;

type Stored = Exclude<Lanes["kind"], "low bits">;

/** Null for the forms that WebAssembly's memory cannot hold. */
const KINDS: Readonly<Record<Form, Stored | null>> = {
  int32: "int32",
  double: "float",
  bigint: "bigint",
  float: "float",
  bool: "flag",
  text: null,
  struct: null,
  list: null,
};

/** One array of a block: `cells` is how JavaScript sees it, and the methods write how WebAssembly does. */
export class Slot {
  readonly cells: Cells;
  readonly #kind: Stored;
  readonly #address: number;

  constructor(index: number, form: Form) {
    const [Type, kind] = [ARRAYS[form], KINDS[form]];
    if (Type === null || kind === null) throw new NotVectorisable(`the form ${form}`);
    if (index >= SLOTS) throw new NotVectorisable("too many arrays");
    this.cells = viewOf(Type, index) as Cells;
    this.#kind = kind;
    this.#address = slotAt(index);
  }

  load(w: LaneWriter, row: Bytes): Lanes {
    if (this.#kind === "flag") {
      const ints = i32x4.extendLowU(i16x8.extendLowU(v128.load32Zero(this.#address, row)));
      return { kind: "flag", vectors: [w.name(i32x4.neg(ints))] };
    }
    const offset = offsetOf(row, this.cells.BYTES_PER_ELEMENT);
    const starts = this.#kind === "int32" ? [0] : [0, 16];
    const vectors = starts.map((start) => w.name(v128.load(this.#address + start, offset)));
    return { kind: this.#kind, vectors };
  }

  store(w: LaneWriter, row: Bytes, value: Lanes): Bytes[] {
    if (this.#kind === "flag") {
      const [ints] = w.int32s(value);
      const halves = w.name(i16x8.narrow(ints, ints));
      return [v128.store32Lane(this.#address, row, i8x16.narrow(halves, halves))];
    }
    const vectors =
      this.#kind === "int32" ? w.int32s(value) : this.#kind === "bigint" ? w.bigints(value) : w.floats(value);
    const offset = offsetOf(row, this.cells.BYTES_PER_ELEMENT);
    return vectors.map((vector, i) => v128.store(this.#address + 16 * i, offset, vector));
  }
}
