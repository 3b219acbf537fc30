import { type Decompress, decompressor } from "../binary/codecs.js";
import { bytesAt, expectIntact, viewOf } from "../binary/damage.js";
import type { Decoding } from "../binary/decoding.js";
import type { ArrowColumn, Position } from "./columns.js";
import { type FlatTable, longAt } from "./flat-table.js";
import type { Message } from "./messages.js";

// The numbers of fields in Message.fbs of the Arrow format.
const BATCH = { length: 0, nodes: 1, buffers: 2, compression: 3, viewBuffers: 4 };
const CODECS = ["LZ4_FRAME", "ZSTD"];
const NOT_COMPRESSED = -1;

/** No codec of Arrow's makes more than this of one byte. */
const HIGHEST_RATIO = 1 << 15;

/** The rows and nulls of one column, and its own buffers in the order that its type gives them. */
export interface ColumnData {
  readonly length: number;
  readonly nullCount: number;
  readonly buffers: readonly Uint8Array[];
}

export interface RecordBatch {
  readonly height: number;
  /** Reads and decompresses the `count` fixed buffers of one column, and any that its views point into. */
  load(column: ArrowColumn, count: number, hasViews: boolean): Promise<ColumnData>;
}

/** Checks a batch's metadata. `total`, where it is known, is what its schema says that it holds. */
export async function openBatch(
  table: FlatTable,
  { bodyStart, end }: Message,
  decoding: Decoding,
  total?: Position,
): Promise<RecordBatch> {
  const { height, nodes, regions, viewsBefore, codec } = decoding.attempt(undefined, () =>
    layoutOf(table, total),
  );
  decoding.checkHeight(height);
  const decompress = codec === undefined ? undefined : await decompressor(codec, decoding);

  async function load(
    { position, path }: ArrowColumn,
    count: number,
    hasViews: boolean,
  ): Promise<ColumnData> {
    const [length, nullCount] = nodes[position.node] ?? [];
    if (length !== height) throw decoding.damaged("a column is not as long as its batch");
    const first = position.buffer + viewsBefore[position.view];
    const last = position.buffer + viewsBefore[position.view + Number(hasViews)] + count;
    if (!(last <= regions.length)) throw decoding.damaged("a batch lacks a buffer");
    const buffers: Uint8Array[] = [];
    for (const [offset, size] of regions.slice(first, last)) {
      if (offset < 0 || bodyStart + offset + size > end)
        throw decoding.damaged("a buffer lies outside its batch");
      const bytes = await decoding.read(bodyStart + offset, size);
      buffers.push(decompress ? decoding.attempt(path, () => decompressed(bytes, decompress)) : bytes);
    }
    return { length, nullCount, buffers };
  }
  return { height, load };
}

function layoutOf(table: FlatTable, total: Position | undefined) {
  const pairs = (field: number): [number, number][] =>
    table.vector(field, 16, (view, at) => [longAt(view, at), longAt(view, at + 8)]);
  const [nodes, regions] = [pairs(BATCH.nodes), pairs(BATCH.buffers)];
  const viewsBefore = [0];
  for (const count of table.vector(BATCH.viewBuffers, 8, longAt)) {
    expectIntact(count >= 0, "a count is negative");
    viewsBefore.push(viewsBefore.at(-1)! + count);
  }
  if (total !== undefined) {
    const fits = nodes.length === total.node && regions.length === total.buffer + viewsBefore[total.view];
    expectIntact(fits, "a batch does not match the schema");
  }
  const height = table.long(BATCH.length);
  const isEmpty = total?.node === 0;
  expectIntact(isEmpty || nodes[0]?.[0] === height, "a column is not as long as its batch");
  const id = table.table(BATCH.compression)?.byte(0);
  const codec = id === undefined ? undefined : (CODECS[id] ?? `number ${id}`);
  return { height, nodes, regions, viewsBefore, codec };
}

function decompressed(bytes: Uint8Array, decompress: Decompress): Uint8Array {
  if (bytes.length === 0) return bytes;
  const [size, input] = [longAt(viewOf(bytes), 0), bytesAt(bytes, 8, bytes.length - 8)];
  expectIntact(size <= input.length * HIGHEST_RATIO, "compressed data is not of its stated size");
  return size === NOT_COMPRESSED ? input : decompress(input, size);
}
