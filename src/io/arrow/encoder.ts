import type { Table } from "../../columns/table.js";
import { concatTables, rowsOf } from "../../columns/table-rows.js";
import type { Fields } from "../../core/dtype.js";
import { viewOf } from "../binary/damage.js";
import { checkWritable } from "../binary/writable.js";
import { joinBytes } from "../source/bytes.js";
import type { Encoder } from "../write-frame.js";
import { BATCH_ROWS } from "./buffers.js";
import { encodeArrow } from "./encode.js";
import { FlatTable, longAt } from "./flat-table.js";
import { FIRST_MESSAGE, FOOTER, TRAILER_BYTES } from "./messages.js";

// The library writes only whole files. So each batch is written as a file of its own and cut out of it, and the
// opening and the footer come from a file of no rows.

/** Where a record batch lies, as a footer lists it. */
interface Block {
  readonly start: number;
  readonly metadataBytes: number;
  readonly bodyBytes: number;
}

const BLOCK_BYTES = 24;

export function arrowEncoder(fields: Fields, format: "file" | "stream"): Encoder<Uint8Array> {
  const noRows = concatTables(fields, []);
  checkWritable(noRows);
  const empty = partsOf(encodeArrow(noRows, "file"));
  const blocks: Block[] = [];
  let [written, rows] = [empty.opening.length, 0];

  function* write(table: Table): Generator<Uint8Array> {
    checkWritable(table, rows);
    if (blocks.length === 0) yield empty.opening.subarray(format === "file" ? 0 : FIRST_MESSAGE);
    const { block, batch } = partsOf(encodeArrow(table, "file"));
    blocks.push({ ...block, start: written });
    [written, rows] = [written + batch.length, rows + table.height];
    yield batch;
  }
  return {
    rows: BATCH_ROWS,
    *add(table) {
      for (let start = 0; start < table.height; start += BATCH_ROWS)
        yield* write(rowsOf(table, start, start + BATCH_ROWS));
    },
    *end() {
      // Some readers need at least one batch, even of no rows.
      if (blocks.length === 0) yield* write(noRows);
      yield format === "file"
        ? joinBytes([empty.ending, ...withBlocks(empty, blocks)])
        : empty.ending.subarray(0, 8);
    },
  };
}

/** The parts of a file of one batch, in order. */
interface Parts {
  /** The magic bytes, the schema and any dictionaries. */
  readonly opening: Uint8Array;
  readonly batch: Uint8Array;
  readonly block: Block;
  /** The marker of the end of the stream. */
  readonly ending: Uint8Array;
  readonly footer: Uint8Array;
  /** The footer's length, and the magic bytes again. */
  readonly trailer: Uint8Array;
}

function partsOf(file: Uint8Array): Parts {
  const trailer = file.subarray(-TRAILER_BYTES);
  const footerStart = file.length - TRAILER_BYTES - viewOf(trailer).getInt32(0, true);
  const footer = file.subarray(footerStart, -TRAILER_BYTES);
  const [block] = FlatTable.root(footer).vector(FOOTER.batches, BLOCK_BYTES, (view, at) => ({
    start: longAt(view, at),
    metadataBytes: view.getInt32(at + 8, true),
    bodyBytes: longAt(view, at + 16),
  }));
  const end = block.start + block.metadataBytes + block.bodyBytes;
  const [opening, batch] = [file.subarray(0, block.start), file.subarray(block.start, end)];
  return { opening, batch, block, ending: file.subarray(end, footerStart), footer, trailer };
}

/** A footer and a trailer for these batches. Their list is added at the footer's end, and its pointer led there. */
function withBlocks({ footer, trailer }: Parts, blocks: readonly Block[]): Uint8Array[] {
  const first = 8 * Math.ceil((footer.length + 4) / 8);
  const longer = new Uint8Array(first + blocks.length * BLOCK_BYTES);
  longer.set(footer);
  const view = viewOf(longer);
  const pointer = FlatTable.root(footer).placeOf(FOOTER.batches)!;
  view.setInt32(pointer, first - 4 - pointer, true);
  view.setInt32(first - 4, blocks.length, true);
  blocks.forEach(({ start, metadataBytes, bodyBytes }, index) => {
    const at = first + index * BLOCK_BYTES;
    view.setBigInt64(at, BigInt(start), true);
    view.setInt32(at + 8, metadataBytes, true);
    view.setBigInt64(at + 16, BigInt(bodyBytes), true);
  });
  const newTrailer = trailer.slice();
  viewOf(newTrailer).setInt32(0, longer.length, true);
  return [longer, newTrailer];
}
