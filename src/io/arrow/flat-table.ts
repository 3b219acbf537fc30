import { expectIntact, viewOf } from "../binary/damage.js";
import { joinBytes } from "../source/bytes.js";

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

  /** This table, which is a schema, as the only message of an IPC stream. */
  asSchemaMessage(): Uint8Array {
    const { buffer, byteOffset, byteLength } = this.#view;
    const head = [
      ...[-1, 32 + byteLength], // The continuation marker, and the length of what follows.
      ...[16, 0x000c_000a, 0x0006_0004, 8], // The message's offset, and its vtable of three fields.
      ...[12, 0x0001_0004, 8 + this.#start, 0], // Its vtable's offset, version 5, kind 1 and header's offset.
    ];
    return joinBytes([
      new Uint8Array(Int32Array.from(head).buffer),
      new Uint8Array(buffer, byteOffset, byteLength),
    ]);
  }

  byte(field: number): number {
    const at = this.#find(field);
    return at === undefined ? 0 : this.#view.getUint8(at);
  }

  long(field: number): number {
    const at = this.#find(field);
    return at === undefined ? 0 : longAt(this.#view, at);
  }

  table(field: number): FlatTable | undefined {
    const at = this.#find(field);
    return at === undefined ? undefined : new FlatTable(this.#view, at);
  }

  tables(field: number): FlatTable[] {
    return this.vector(field, 4, (view, at) => new FlatTable(view, at));
  }

  /** A vector whose items are `width` bytes each. */
  vector<Item>(field: number, width: number, read: (view: DataView, at: number) => Item): Item[] {
    const view = this.#view;
    const pointer = this.#find(field);
    if (pointer === undefined) return [];
    const first = pointer + view.getInt32(pointer, true) + 4;
    const length = view.getUint32(first - 4, true);
    expectIntact(first + length * width <= view.byteLength, "a list in its metadata is too long");
    return Array.from({ length }, (_, index) => read(view, first + index * width));
  }

  #find(field: number): number | undefined {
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
