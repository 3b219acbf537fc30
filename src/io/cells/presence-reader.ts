import { type Column, structColumn } from "../../columns/column.js";
import { baseOf } from "../../core/dtype.js";
import { CellReader } from "./cell-reader.js";
import type { Cells } from "./cells.js";

/** Reads in which rows a struct is null. Each of its fields has a reader of its own. */
export class PresenceReader extends CellReader {
  protected grow(): void {}

  protected store(cells: Cells): void {
    for (let row = 0; row < cells.height; row++) {
      if (cells.bounds[cells.first + row * cells.stride] < 0) this.storeMark(cells, row);
    }
  }

  protected build(validity: Uint8Array | null): Column {
    return structColumn(baseOf(this.dtype!), new Map(), validity, this.length);
  }
}
