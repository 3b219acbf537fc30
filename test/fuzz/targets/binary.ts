import assert from "node:assert/strict";
import { type DynamicFrame, schema, TypeframeError } from "typeframe";
import * as io from "typeframe/io";
import { anyFrame } from "../binary/frames.js";
import { arrowSamples, parquetSamples, type Sample } from "../binary/samples.js";
import { mutate, Random } from "../mutate.js";

/** Every sample is a few kilobytes. The readers' own limit on what data expands to stays at its default. */
const MOST_BYTES = 2 ** 27;

interface Format {
  read(bytes: Uint8Array, options: object): Promise<DynamicFrame>;
  batches(bytes: Uint8Array, options: object): AsyncIterable<DynamicFrame>;
  write(frame: never, random: Random): Uint8Array;
  peers(): Promise<Sample[]>;
}

function once<Result>(make: () => Result): () => Result {
  let result: Result | undefined;
  return () => (result ??= make());
}

const arrow: Format = {
  read: io.readArrow,
  batches: io.readArrowBatches,
  write: (frame, random) => io.toArrow(frame, { format: random.pick(["file", "stream"] as const) }),
  peers: once(arrowSamples),
};

const parquet: Format = {
  read: io.readParquet,
  batches: io.readParquetBatches,
  write: (frame, random) =>
    io.toParquet(frame, {
      compression: random.pick(["snappy", "none"] as const),
      rowGroupRows: random.pick([7, 64, undefined]),
    }),
  peers: once(parquetSamples),
};

export const targets: Record<string, (seed: number) => Promise<void>> = {
  "arrow round trip": (seed) => roundTrip(arrow, new Random(seed)),
  "arrow mutated": (seed) => mutated(arrow, new Random(seed)),
  "parquet round trip": (seed) => roundTrip(parquet, new Random(seed)),
  "parquet mutated": (seed) => mutated(parquet, new Random(seed)),
};

const rowsOf = (frame: DynamicFrame): unknown[] => frame.toRows({ int64: "bigint" });

/** Damage can make a duration that no number holds, and JSON has it as text. */
const jsonRowsOf = (frame: DynamicFrame): unknown[] => JSON.parse(JSON.stringify(frame));

async function readAll(format: Format, bytes: Uint8Array, options: object, random: Random) {
  if (random.chance(0.6)) return [await format.read(bytes, options)];
  const batches: DynamicFrame[] = [];
  for await (const batch of format.batches(bytes, { ...options, batchRows: random.int(3, 50) }))
    batches.push(batch);
  return batches;
}

async function roundTrip(format: Format, random: Random): Promise<void> {
  const { Table, frame: whole } = anyFrame(random, random.pick([0, 1, 8, 9, random.int(0, 200)]));
  const frame = random.chance(0.3) ? whole.slice(random.int(0, 9), random.int(0, 99)) : whole;
  const parts = await readAll(format, format.write(frame as never, random), { schema: Table }, random);
  assert.deepEqual(parts.flatMap(rowsOf), rowsOf(frame));
  // Rows show only milliseconds.
  let start = 0;
  for (const part of parts) {
    assert.ok(part.equals(frame.slice(start, part.height)), `the rows from ${start} differ`);
    start += part.height;
  }
}

function ownSample(format: Format, random: Random): Sample {
  const { Table, frame } = anyFrame(random, random.int(1, 20));
  const options = random.chance(0.5) ? { schema: Table } : {};
  return { name: "our own", bytes: format.write(frame as never, random), options };
}

/** Most changes of length are caught at once, so most damage leaves every other byte where it was. */
function damaged(bytes: Uint8Array, random: Random): Uint8Array {
  if (random.chance(0.2)) return mutate(bytes, random);
  const copy = new Uint8Array(bytes);
  for (let count = random.pick([1, 1, 2, 4]); count > 0; count--) {
    const window = copy.subarray(random.int(0, copy.length - 1)).subarray(0, random.pick([1, 4, 16]));
    window.set(mutate(window, random).slice(0, window.length));
  }
  return copy;
}

function bytesInUse(): number {
  const { arrayBuffers, heapUsed } = process.memoryUsage();
  return arrayBuffers + heapUsed;
}

async function mutated(format: Format, random: Random): Promise<void> {
  const { name, bytes, options } = random.chance(0.3)
    ? ownSample(format, random)
    : random.pick(await format.peers());
  const { height } = await format.read(bytes, options);
  const before = bytesInUse();
  const parts = await readAll(format, damaged(bytes, random), options, random).catch((error) => {
    if (!(error instanceof TypeframeError))
      throw new Error(`${name} file crashed the reader`, { cause: error });
  });
  const taken = bytesInUse() - before;
  assert.ok(taken < MOST_BYTES, `${name} file took ${taken} bytes`);
  if (parts === undefined) return;
  // A file states its height in several places, and chance does not change them all alike.
  assert.equal(parts.flatMap(jsonRowsOf).length, height, `${name} file changed its height`);
  // Loading checks every value against its dtype.
  for (const part of parts) schema(part.dtypes).fromRows(jsonRowsOf(part));
}
