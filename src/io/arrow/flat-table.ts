import { expectIntact, viewOf } from "../binary/damage.js";

/** A FlatBuffers table, in which Arrow keeps its metadata. Unlike flechette's, every read is bounds-checked. */
export class FlatTable {
  readonly #view: DataView;
  readonly #start: number;

  /** `pointer` is where the offset of the table is. */
  private constructor(view: DataView, pointer: number) {
    this.#view = view;
    this.#start = pointer + view.getInt32(pointer, true);
  }

  static root(bytes: Uint8Array): FlatTable {
    return new FlatTable(viewOf(bytes), 0);
  }

  byte(field: number, usual = 0): number {
    const at = this.placeOf(field);
    return at === undefined ? usual : this.#view.getUint8(at);
  }

  int(field: number, usual = 0): number {
    const at = this.placeOf(field);
    return at === undefined ? usual : this.#view.getInt32(at, true);
  }

  long(field: number): number {
    const at = this.placeOf(field);
    return at === undefined ? 0 : longAt(this.#view, at);
  }

  table(field: number): FlatTable | undefined {
    const at = this.placeOf(field);
    return at === undefined ? undefined : new FlatTable(this.#view, at);
  }

  tables(field: number): FlatTable[] {
    return this.vector(field, 4, (view, at) => new FlatTable(view, at));
  }

  /** A vector whose items are `width` bytes each. */
  vector<Item>(field: number, width: number, read: (view: DataView, at: number) => Item): Item[] {
    const [first, length] = this.#findVector(field, width);
    return Array.from({ length }, (_, index) => read(this.#view, first + index * width));
  }

  /** The bytes of a string. */
  bytes(field: number): Uint8Array {
    const [first, length] = this.#findVector(field, 1);
    return new Uint8Array(this.#view.buffer, this.#view.byteOffset + first, length);
  }

  #findVector(field: number, width: number): [first: number, length: number] {
    const view = this.#view;
    const pointer = this.placeOf(field);
    if (pointer === undefined) return [0, 0];
    const first = pointer + view.getInt32(pointer, true) + 4;
    const length = view.getUint32(first - 4, true);
    expectIntact(first + length * width <= view.byteLength, "a list in its metadata is too long");
    return [first, length];
  }

  /** Where a field is in the bytes, unless it is left out. */
  placeOf(field: number): number | undefined {
    const view = this.#view;
    const vtable = this.#start - view.getInt32(this.#start, true);
    const slot = 4 + 2 * field;
    const offset = slot < view.getInt16(vtable, true) ? view.getInt16(vtable + slot, true) : 0;
    return offset === 0 ? undefined : this.#start + offset;
  }
}

export function longAt(view: DataView, at: number): number {
  return Number(view.getBigInt64(at, true));
}
