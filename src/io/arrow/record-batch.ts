import { countNulls, unpackBits } from "../binary/bits.js";
import { type Decompress, decompressor } from "../binary/codecs/decompressor.js";
import { bytesAt, expectIntact, viewOf } from "../binary/damage.js";
import type { Decoding } from "../binary/decoding.js";
import type { ArrowColumn, Extent } from "./columns.js";
import { type FlatTable, longAt } from "./flat-table.js";
import type { Message } from "./messages.js";

// The numbers of fields in Message.fbs of the Arrow format.
const BATCH = { length: 0, nodes: 1, buffers: 2, compression: 3, viewBuffers: 4 };
const CODECS = ["LZ4_FRAME", "ZSTD"];
const NOT_COMPRESSED = -1;

/** The rows and nulls of one column, and its own buffers in the order that its type gives them. */
export interface ColumnData {
  readonly length: number;
  readonly validity: Uint8Array | null;
  readonly buffers: readonly Uint8Array[];
}

export interface RecordBatch {
  readonly height: number;
  /**
   * Reads and decompresses the buffers of one column, with any that its views point into.
   * Within a list it gives the first `items` values, and there may be more that no list uses.
   */
  load(column: ArrowColumn, items?: number): Promise<ColumnData>;
}

/** Checks a batch's metadata. `total`, where it is known, is what its schema says that it holds. */
export async function openBatch(
  table: FlatTable,
  { bodyStart, end, isVersion4 }: Message,
  decoding: Decoding,
  total?: Extent,
): Promise<RecordBatch> {
  const { height, nodes, regions, buffersIn, codec } = decoding.attempt(undefined, () =>
    layoutOf(table, isVersion4, total),
  );
  decoding.checkHeight(height);
  // Metadata that has lost its fields reads as that of no columns and no rows.
  if (regions.length === 0 && end > bodyStart) throw decoding.damaged("a batch has data but no buffers");
  const decompress = codec === undefined ? undefined : await decompressor(codec, decoding);

  async function load({ start, extent, path }: ArrowColumn, items?: number): Promise<ColumnData> {
    const [stored, nullCount] = nodes[start.nodes] ?? [];
    const length = items ?? height;
    if (items === undefined && stored !== height)
      throw decoding.damaged("a column is not as long as its batch");
    if (!(stored >= length)) throw decoding.damaged("a list lies outside its items");
    const first = buffersIn(start);
    const last = buffersIn({ ...start, views: start.views + extent.views }) + extent.buffers;
    if (!(last <= regions.length)) throw decoding.damaged("a batch lacks a buffer");
    const buffers: Uint8Array[] = [];
    for (const [offset, size] of regions.slice(first, last)) {
      if (offset < 0 || bodyStart + offset + size > end)
        throw decoding.damaged("a buffer lies outside its batch");
      const bytes = await decoding.read(bodyStart + offset, size);
      buffers.push(decompress ? decoding.attempt(path, () => decompressed(bytes, decompress)) : bytes);
    }
    // A column of the null type has no buffers.
    const hasBitmap = nullCount !== 0 && buffers.length > 0;
    const validity = hasBitmap
      ? decoding.attempt(path, () => validityIn(buffers[0], stored, nullCount).subarray(0, length))
      : null;
    return { length, validity, buffers };
  }
  return { height, load };
}

function validityIn(bitmap: Uint8Array, length: number, nullCount: number): Uint8Array {
  const validity = unpackBits(bitmap, length);
  expectIntact(countNulls(validity) === nullCount, "a count of nulls is wrong");
  return validity;
}

interface Layout {
  readonly height: number;
  readonly nodes: readonly [length: number, nullCount: number][];
  readonly regions: readonly [offset: number, size: number][];
  /** How many buffers the first columns have in this batch. */
  buffersIn(extent: Extent): number;
  readonly codec: string | undefined;
}

function layoutOf(table: FlatTable, isVersion4: boolean, total: Extent | undefined): Layout {
  const pairs = (field: number): [number, number][] =>
    table.vector(field, 16, (view, at) => [longAt(view, at), longAt(view, at + 8)]);
  const [nodes, regions] = [pairs(BATCH.nodes), pairs(BATCH.buffers)];
  const viewsBefore = [0];
  for (const count of table.vector(BATCH.viewBuffers, 8, longAt)) {
    expectIntact(count >= 0, "a count is negative");
    viewsBefore.push(viewsBefore.at(-1)! + count);
  }
  const buffersIn = ({ buffers, views, oldBuffers }: Extent): number =>
    buffers + viewsBefore[views] + (isVersion4 ? oldBuffers : 0);
  if (total !== undefined) {
    const fits = nodes.length === total.nodes && regions.length === buffersIn(total);
    expectIntact(fits, "a batch does not match the schema");
  }
  const height = table.long(BATCH.length);
  const isEmpty = total?.nodes === 0;
  expectIntact(isEmpty || nodes[0]?.[0] === height, "a column is not as long as its batch");
  const id = table.table(BATCH.compression)?.byte(0);
  const codec = id === undefined ? undefined : (CODECS[id] ?? `number ${id}`);
  return { height, nodes, regions, buffersIn, codec };
}

function decompressed(bytes: Uint8Array, decompress: Decompress): Uint8Array {
  if (bytes.length === 0) return bytes;
  const [size, input] = [longAt(viewOf(bytes), 0), bytesAt(bytes, 8, bytes.length - 8)];
  return size === NOT_COMPRESSED ? input : decompress(input, size);
}
