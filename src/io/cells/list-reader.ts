import { type Column, listColumn } from "../../columns/column.js";
import { checkItems } from "../../columns/offsets.js";
import { baseOf } from "../../core/dtype.js";
import { CellReader, fitted, grown } from "./cell-reader.js";
import type { Cells } from "./cells.js";

/** Reads how many items each list has. The items have a reader of their own, which it finishes with. */
export class ListReader extends CellReader {
  #offsets = new Int32Array(1);
  readonly #finishItems: () => Column;

  constructor(finishItems: () => Column, ...reader: ConstructorParameters<typeof CellReader>) {
    super(...reader);
    this.#finishItems = finishItems;
  }

  override reset(): void {
    super.reset();
    this.#offsets = new Int32Array(1);
  }

  protected grow(capacity: number): void {
    this.#offsets = grown(this.#offsets, new Int32Array(capacity + 1));
  }

  protected store(cells: Cells): void {
    const { bounds, stride, height } = cells;
    let total = this.#offsets[this.length];
    for (let row = 0, at = cells.first; row < height; row++, at += stride) {
      if (bounds[at] < 0) this.storeMark(cells, row);
      else total += bounds[at + 1] - bounds[at];
      this.#offsets[this.length + row + 1] = total;
    }
    checkItems(total);
  }

  protected build(validity: Uint8Array | null): Column {
    const offsets = fitted(this.#offsets, this.length + 1);
    return listColumn(baseOf(this.dtype!), offsets, this.#finishItems(), validity);
  }
}
