import type { Dtype } from "../../core/dtype.js";
import {
  type Block,
  type CellContext,
  type Cells,
  isNested,
  MISFIT,
  NULL,
  type Path,
  textOf,
} from "../cells/cells.js";
import { fieldCells, type Records } from "../json/field-cells.js";
import { RecordParser } from "../json/record-parser.js";
import type { Rows } from "./block-scanner.js";

/** A struct column's cells, which hold JSON objects. `unread` are the rows that do not. */
interface Structs extends Records {
  readonly unread: readonly number[];
}

/** Gives readers the columns of some rows. */
export function blockOf(
  rows: Rows,
  indexes: ReadonlyMap<string, number | undefined>,
  width: number,
  context: CellContext,
): Block {
  const { bytes, bounds, lines, height, firstRow, byteLength } = rows;
  const parsed = new Map<string, Structs>();

  function column(name: string): Cells {
    const index = indexes.get(name);
    // A column that the file lacks is one null, over and over.
    const [places, first, stride] =
      index === undefined ? [Int32Array.of(NULL, 0), 0, 0] : [bounds, index * 2, width * 2];
    return { bytes, bounds: places, first, stride, height, firstRow, lines, others: [] };
  }

  function cells([name, ...within]: Path, dtype: Dtype | undefined): Cells {
    const own = column(name);
    if (within.length === 0 && (dtype === undefined || !isNested(dtype))) return own;
    const structs = parsed.get(name) ?? parseStructs(own, context);
    parsed.set(name, structs);
    const found = fieldCells(structs, within, dtype!, context.decoder);
    for (const row of within.length === 0 ? structs.unread : []) {
      const text = textOf(own, row, context.decoder) ?? "";
      found.bounds.set(
        context.meansNull(text.trim()) ? [NULL, 0] : [MISFIT, found.others.push(text) - 1],
        row * 2,
      );
    }
    return { ...found, lines };
  }

  return { height, firstRow, byteLength, cells };
}

export function parseStructs(cells: Cells, { reading, decoder }: CellContext): Structs {
  const { bytes, bounds, height, firstRow } = cells;
  const parser = new RecordParser(reading, decoder);
  const unread: number[] = [];
  for (let row = 0, slot = cells.first; row < height; row++, slot += cells.stride) {
    Object.assign(parser, { bytes, at: bounds[slot], end: bounds[slot + 1], line: cells.lines[row] });
    const isRead = bounds[slot] !== NULL && parser.record(row) === undefined;
    if (isRead && parser.peek() === -1) continue;
    if (isRead) parser.root.dropRow(row);
    unread.push(row);
  }
  return { bytes, root: parser.root, height, firstRow, byteLength: bytes.length, unread };
}
