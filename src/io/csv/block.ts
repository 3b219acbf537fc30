import type { Dtype } from "../../core/dtype.js";
import {
  type Block,
  type CellContext,
  type Cells,
  isNested,
  ITEMS,
  MISFIT,
  NULL,
  type Path,
  textOf,
} from "../cells/cells.js";
import type { Choice } from "../choose-columns.js";
import { fieldCells } from "../json/field-cells.js";
import { RecordParser } from "../json/record-parser.js";
import type { Records } from "../json/records.js";
import { hasList } from "../members.js";
import type { Rows } from "./block-scanner.js";

/** The cells of a column of structs or lists, which hold JSON. `unread` are the rows that do not. */
interface JsonCells extends Records {
  readonly unread: readonly number[];
}

/** Gives readers the columns of some rows. */
export function blockOf(
  rows: Rows,
  choices: ReadonlyMap<string, Choice>,
  width: number,
  context: CellContext,
): Block {
  const { bytes, bounds, lines, height, firstRow, byteLength } = rows;
  const parsed = new Map<string, JsonCells>();

  function column(name: string): Cells {
    const index = choices.get(name)!.index;
    // A column that the file lacks is one null, over and over.
    const [places, first, stride] =
      index === undefined ? [Int32Array.of(NULL, 0), 0, 0] : [bounds, index * 2, width * 2];
    return { bytes, bounds: places, first, stride, height, firstRow, lines, others: [] };
  }

  function cells(path: Path, dtype: Dtype | undefined): Cells {
    const [name, within] = [path[0] as string, path.slice(1)];
    const own = column(name);
    if (within.length === 0 && (dtype === undefined || !isNested(dtype))) return own;
    const json = parsed.get(name) ?? parseJsonCells(own, choices.get(name)!.dtype!, context);
    parsed.set(name, json);
    const found = fieldCells(json, within, dtype!, context.decoder);
    for (const row of within.length === 0 ? json.unread : []) {
      const text = textOf(own, row, context.decoder) ?? "";
      found.bounds.set(
        context.meansNull(text.trim()) ? [NULL, 0] : [MISFIT, found.others.push(text) - 1],
        row * 2,
      );
    }
    return within.includes(ITEMS) ? found : { ...found, lines };
  }

  return { height, firstRow, byteLength, cells };
}

export function parseJsonCells(cells: Cells, dtype: Dtype, { reading, decoder }: CellContext): JsonCells {
  const { bytes, bounds, height, firstRow } = cells;
  const parser = new RecordParser(reading, decoder, hasList(dtype));
  const unread: number[] = [];
  for (let row = 0, slot = cells.first; row < height; row++, slot += cells.stride) {
    Object.assign(parser, { bytes, at: bounds[slot], end: bounds[slot + 1], line: cells.lines[row] });
    const isRead = bounds[slot] !== NULL && parser.record(row) === undefined;
    if (isRead && parser.peek() === -1) continue;
    if (isRead) parser.root.dropFrom(bounds[slot]);
    unread.push(row);
  }
  return { bytes, root: parser.root, height, firstRow, byteLength: bytes.length, unread };
}
