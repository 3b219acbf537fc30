import assert from "node:assert/strict";
import { gzipSync } from "node:zlib";
import { DataError, type Dtypes, type DynamicFrame, schema, TypeframeError } from "../../../src/index.js";
import { readJson, readJsonBatches } from "../../../src/io/index.js";
import { generate, MARK } from "../json/generate.js";
import { assertSameRecord, recordsOf } from "../json/oracle.js";
import { inChunks, mutate, Random } from "../mutate.js";

const TOKENS = [...'{}[]",:\\\n\r -.e0', "null", "true", "\\u", '"a":1,', '"data":[],', "{}", "[]"];

/** What we refuse though `JSON.parse` takes it. */
const STRICTER = /is repeated in one object|not valid UTF-8/;

const encode = (text: string): Uint8Array => new TextEncoder().encode(text);

/** Reads whole or in batches, from bytes, gzip members or a stream of any chunks. */
async function read(
  bytes: Uint8Array,
  path: readonly string[],
  random: Random,
  dtypes?: Dtypes,
): Promise<DynamicFrame[]> {
  const cut = random.int(0, bytes.length);
  const stored = random.chance(0.1)
    ? Buffer.concat([gzipSync(bytes.subarray(0, cut)), gzipSync(bytes.subarray(cut))])
    : bytes;
  const longestChunk = random.pick([1, 3, 20, 500]) * Math.ceil(stored.length / 1000);
  const source = random.chance(0.25) ? stored : inChunks(stored, random, longestChunk);
  const options = {
    path: path.length > 0 ? path : undefined,
    arrays: random.pick(["text", "list"]),
    encoding: "utf-8",
    schema: dtypes && schema(dtypes),
    onWarning() {},
  };
  if (random.chance(0.5)) return [await readJson(source, options as never)];
  const batchRows = random.pick([1, 2, 3, 7, 100]);
  const batches: DynamicFrame[] = [];
  for await (const batch of readJsonBatches(source, { ...options, batchRows } as never)) batches.push(batch);
  assert.ok(batches.slice(0, -1).every(({ height }) => height === batchRows));
  return batches;
}

function assertSame(frames: readonly DynamicFrame[], records: ReturnType<typeof recordsOf>): void {
  const rows = frames.flatMap((frame) => frame.toRows({ int64: "bigint" }));
  assert.equal(rows.length, records.length);
  rows.forEach((row, index) => assertSameRecord(row, records[index], frames[0].dtypes));
}

export const targets: Record<string, (seed: number) => Promise<void>> = {
  /** A valid file gives what `JSON.parse` does, with dtypes inferred and then with those as its schema. */
  async "json-generated"(seed) {
    const random = new Random(seed);
    const { text, path } = generate(random);
    const [bytes, records] = [encode(random.pick(["", "", "\ufeff"]) + text), recordsOf(text, path)];
    const frames = await read(bytes, path, random);
    assertSame(frames, records);
    assertSame(await read(bytes, path, random, frames[0].dtypes), records);
  },

  /** A record that is no object, or that repeats a key, is an error on its own line. */
  async "json-bad-record"(seed) {
    const random = new Random(seed);
    const { text, path } = generate(random, true);
    const line = text.slice(0, text.indexOf(MARK)).split(/\r\n|\r|\n/).length;
    const bad = random.pick([
      MARK,
      "null",
      '"text"',
      "[{}]",
      '{"a":1,"\\u0061":1}',
      '{"z":{"a":1,"b":2,"a":3}}',
      '{"a":1,}',
    ]);
    await assert.rejects(read(encode(text.replace(MARK, bad)), path, random), (error) => {
      assert.ok(error instanceof DataError, error as Error);
      assert.deepEqual([error.line, error.total], [line, 1], error);
      return true;
    });
  },

  /** A damaged file gives what `JSON.parse` does, or our own error, which it must have earned. */
  async "json-mutated"(seed) {
    const random = new Random(seed);
    const { text, path } = generate(random);
    const bytes = mutate(encode(text), random, TOKENS);
    const parse = () => recordsOf(new TextDecoder().decode(bytes), path);
    const outcome = await read(bytes, path, random).catch((error: Error) => error);
    if (Array.isArray(outcome)) return assertSame(outcome, parse());
    if (!(outcome instanceof TypeframeError)) throw outcome;
    if (!STRICTER.test(outcome.message)) assert.throws(parse, Error, outcome.message);
  },
};
