import assert from "node:assert/strict";
import { type Dtype, withNullability } from "../../../src/core/dtype.js";
import { type DynamicFrame, listOf, schema, structOf, TypeframeError } from "../../../src/index.js";
import * as io from "../../../src/io/index.js";
import { inChunks, mutate, Random } from "../mutate.js";

/** A dtype, and a maker of its values in forms that are JSON too. */
type Maker = readonly [dtype: Dtype, make: () => unknown];

const ZONES = ["Europe/Berlin", "Australia/Lord_Howe", "Africa/Monrovia"];
const TOKENS = [...'{}[]",:.-+0PTZ', "null", "[]", '""'];

function leafOf(random: Random): Maker {
  const integer = () =>
    `${random.pick(["", "-"])}${random.list(random.int(1, 18), () => random.int(0, 9)).join("")}`;
  const scale = random.pick([0, 2, 3, 18] as const);
  // Each zone costs a look at its rules for every stretch of time, so the times keep close to a few changes.
  const instant = () =>
    new Date(
      Date.parse(
        random.pick(["2026-10-25T01:00Z", "2026-04-04T15:00Z", "1972-01-07T00:00Z", "1600-01-01T00:00Z"]),
      ) + random.int(-7_200_000, 7_200_000),
    ).toISOString();
  return random.pick<Maker>([
    [`decimal[${scale}]`, () => `${integer()}e-${scale}`],
    [`decimal[${scale}]`, () => `${random.int(-9999, 9999)}e-${scale}`],
    ["duration", () => `${integer()}us`],
    ["duration", () => `${random.int(0, 50)}h`],
    [`datetime[${random.pick(ZONES)}]`, instant],
    ["f64", () => random.int(-9999, 9999) / 1000],
    ["str", () => random.pick(["", "a,b", '"]', "é\n", "NA"])],
  ]);
}

function makerOf(random: Random, depth: number): Maker {
  const [dtype, make] = depth === 0 || random.chance(0.4) ? leafOf(random) : nestedOf(random, depth - 1);
  return random.chance(0.5)
    ? [dtype, make]
    : [withNullability(dtype, true), () => (random.chance(0.3) ? null : make())];
}

function nestedOf(random: Random, depth: number): Maker {
  if (random.chance(0.3)) {
    const [[a, makeA], [b, makeB]] = [makerOf(random, depth), makerOf(random, depth)];
    return [structOf({ a, b }), () => ({ a: makeA(), b: makeB() })];
  }
  const [item, make] = makerOf(random, depth);
  return [listOf(item), () => random.list(random.int(0, 3), make)];
}

/** Rows of random dtypes, as `JSON.stringify` and our own writers write them. */
function filesOf(random: Random) {
  const [[x, makeX], [y, makeY]] = [makerOf(random, 4), makerOf(random, 1)];
  const rows = random.list(random.int(1, 12), (id) => ({ id, x: makeX(), y: makeY() }));
  const Rows = schema({ id: "i64", x, y });
  const frame: DynamicFrame = Rows.fromRows(rows as unknown);
  const csvOptions = { delimiter: random.pick([",", ";", "\t"]), decimal: random.pick([".", ","] as const) };
  const files = [
    [io.readJsonBatches, JSON.stringify(rows, null, random.int(0, 1))],
    [io.readJsonBatches, io.toJson(frame, { lines: random.chance(0.5) })],
    [io.readCsvBatches, io.toCsv(frame, { ...csvOptions, spreadsheet: random.chance(0.3) })],
  ] as const;

  async function read([readBatches]: (typeof files)[number], bytes: Uint8Array): Promise<DynamicFrame> {
    const source = random.chance(0.3) ? bytes : inChunks(bytes, random, random.pick([3, 50]));
    const options = { schema: Rows, batchRows: random.pick([1, 5, Infinity]), onWarning() {} };
    let all: DynamicFrame = frame.head(0);
    for await (const batch of readBatches(source, options as never)) all = all.concat(batch);
    return all;
  }
  return { frame, files, read };
}

const encode = (text: string): Uint8Array => new TextEncoder().encode(text);

export const targets: Record<string, (seed: number) => Promise<void>> = {
  /** Decimals, durations, zones and lists at any depth read as `fromRows` takes them. */
  async "text-dtypes"(seed) {
    const { frame, files, read } = filesOf(new Random(seed));
    for (const file of files) assert.ok((await read(file, encode(file[1]))).equals(frame), file[1]);
  },

  /** A damaged file of them gives our own error, or a frame that is sound enough to be written and read again. */
  async "text-dtypes-mutated"(seed) {
    const random = new Random(seed);
    const { files, read } = filesOf(random);
    const file = random.pick(files);
    const outcome = await read(file, mutate(encode(file[1]), random, TOKENS)).catch((error: Error) => error);
    if (outcome instanceof TypeframeError) return;
    if (outcome instanceof Error) throw outcome;
    assert.ok((await read(files[0], encode(io.toJson(outcome)))).equals(outcome));
  },
};
