import type { Table } from "../../columns/table.js";
import { dataError } from "../place.js";
import type { Reading } from "../reading.js";
import { type Pass, PEEK } from "../text/text-file.js";
import type { Block, Span } from "./cells.js";
import { InferringReader } from "./inferring-reader.js";
import { doubts, isStale, type Reader, settle, valueReaderOf } from "./settle.js";
import { readBlock, type TableReader } from "./table-reader.js";

/** A trip through the rows of a file. */
export interface RowPass extends Pass {
  /** No block crosses a multiple of this many rows. */
  readonly batchRows: number;
  /** Whether this is the one trip that reports what is wrong with whole rows. */
  readonly reports: boolean;
}

export type Blocks<B extends Span = Block> = (pass: RowPass) => AsyncIterable<B>;

const AGAIN: RowPass = { ...PEEK, batchRows: Infinity, reports: false };

/** A batch ends early when it has this much text, so that long rows cannot fill the memory. */
const LARGEST_BATCH_BYTES = 16 * 2 ** 20;

/** A stream cannot be read twice, so the dtypes of its batches come from at least this many rows. */
const FEWEST_SURVEYED_ROWS = 10_000;

/**
 * Shows `look` every block, or only the first ones of a stream that is to be read in batches.
 * Gives whether it stopped early.
 */
export async function survey<B extends Span>(
  { input }: Reading,
  blocks: Blocks<B>,
  batchRows: number,
  look: (block: B) => void,
): Promise<boolean> {
  const enough = input.size === undefined ? Math.max(batchRows, FEWEST_SURVEYED_ROWS) : Infinity;
  for await (const block of blocks({ ...AGAIN, share: [0, 0.5], batchRows: enough })) {
    look(block);
    if (block.firstRow + block.height >= enough) return true;
  }
  return false;
}

/** Reads the rows into one table, or into batches. `surveyed` says that a survey has had half of the progress. */
export async function* readTables(
  table: TableReader,
  blocks: Blocks,
  batchRows: number,
  surveyed = false,
): AsyncGenerator<Table> {
  const infers = batchRows !== Infinity && table.readers.some((reader) => reader instanceof InferringReader);
  if (infers) await inferDtypes(table, blocks, batchRows);
  const share: Pass["share"] = [surveyed || infers ? 0.5 : 0, 1];
  const rows = blocks({ keep: batchRows === Infinity, share, batchRows, reports: true });
  if (batchRows === Infinity) yield await readWhole(table, rows, blocks);
  else for await (const batch of batchesOf(rows, batchRows)) yield await readBatch(table, batch, blocks);
}

async function inferDtypes(table: TableReader, blocks: Blocks, batchRows: number): Promise<void> {
  const { readers, context } = table;
  const mayHaveMore = await survey(context.reading, blocks, batchRows, (block) => learn(readers, block));
  settle(readers, context);
  table.fixDtypes(mayHaveMore);
}

async function readWhole(table: TableReader, rows: AsyncIterable<Block>, blocks: Blocks): Promise<Table> {
  const { readers, context } = table;
  let [height, bytes] = [0, 0];
  for await (const block of rows) {
    [height, bytes] = [height + block.height, bytes + block.byteLength];
    readBlock(readers, block, expectedHeight(height, bytes, context.reading.input.size));
  }
  settle(readers, context);
  const stale = rewound(readers.filter(isStale));
  if (stale.length > 0) await readAgain(stale, blocks, height, context.reading);
  return table.finish(height);
}

async function readAgain(
  readers: readonly Reader[],
  blocks: Blocks,
  height: number,
  { input }: Reading,
): Promise<void> {
  let found = 0;
  for await (const block of blocks(AGAIN)) {
    found += block.height;
    readBlock(readers, block, height);
  }
  if (found === height) return;
  const reason = `the file changed while it was read: it had ${height} rows, and then ${found}`;
  throw dataError(reason, { file: input.name });
}

/** Growing a column copies it, so its size is estimated from the rows so far. They may mislead, hence the cap. */
function expectedHeight(height: number, bytes: number, fileSize = 0): number {
  return Math.ceil(height * Math.min(1.05 * (fileSize / bytes), 1000));
}

async function readBatch(table: TableReader, batch: readonly Block[], blocks: Blocks): Promise<Table> {
  const { readers, context } = table;
  const height = batch.reduce((rows, block) => rows + block.height, 0);
  for (const block of batch) readBlock(readers, block, height);
  // The rest of a file may settle what one batch cannot.
  const looksAhead = context.reading.input.size !== undefined && doubts(readers, context).size > 0;
  if (looksAhead) for await (const block of blocks(AGAIN)) learn(readers.filter(valueReaderOf), block);
  settle(readers, context);
  const stale = rewound(looksAhead ? readers : readers.filter(isStale));
  for (const block of batch) readBlock(stale, block, height);
  return table.finish(height);
}

/** Lets the readers see a block without keeping it. */
function learn(readers: readonly Reader[], block: Block): void {
  readBlock(rewound(readers), block);
  rewound(readers);
}

function rewound(readers: readonly Reader[]): readonly Reader[] {
  for (const reader of readers) reader.reset();
  return readers;
}

/** The last batch may be empty, so that there is always one. */
async function* batchesOf(blocks: AsyncIterable<Block>, batchRows: number): AsyncGenerator<Block[]> {
  let batch: Block[] = [];
  let bytes = 0;
  for await (const block of blocks) {
    batch.push(block);
    bytes += block.byteLength;
    if (bytes < LARGEST_BATCH_BYTES && (block.firstRow + block.height) % batchRows !== 0) continue;
    yield batch;
    [batch, bytes] = [[], 0];
  }
  yield batch;
}
