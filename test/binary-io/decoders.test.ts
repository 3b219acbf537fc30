import fc from "fast-check";
import { ByteWriter } from "hyparquet-writer";
import { writeRleBitPackedHybrid } from "hyparquet-writer/src/encoding.js";
import { snappyCompress } from "hyparquet-writer/src/snappy.js";
import { expect, onTestFinished, test } from "vitest";
import { decompressSnappy } from "../../src/io/binary/codecs/lz77.js";
import { snappy } from "../../src/io/binary/codecs/snappy.js";
import { crc32 } from "../../src/io/binary/crc32.js";
import { decodeRuns } from "../../src/io/parquet/run-lengths.js";
import { tuning } from "../../src/runtime/tuning.js";
import { Random } from "../support/awkward.js";

const repeated = <Item>(items: fc.Arbitrary<Item[]>) =>
  fc
    .array(fc.tuple(items, fc.integer({ min: 1, max: 30 })), { minLength: 1 })
    .map((runs) => runs.flatMap(([run, times]) => Array<Item[]>(times).fill(run).flat()));

const SNAPPY = Object.entries({ JavaScript: decompressSnappy, WebAssembly: snappy });

test.each(SNAPPY)("snappy in %s undoes the library's compressor", (_, decompress) => {
  const property = fc.property(repeated(fc.array(fc.nat(255), { maxLength: 400, size: "max" })), (list) => {
    const bytes = Uint8Array.from(list);
    expect(Buffer.compare(decompress(snappyCompress(bytes), bytes.length), bytes)).toBe(0);
  });
  fc.assert(property, { seed: 5, numRuns: 60 });
});

test.each(SNAPPY)("snappy in %s reads every form of length and distance", (_, decompress) => {
  const literals = [[1 << 2], [60 << 2, 1], [61 << 2, 1, 0], [62 << 2, 1, 0, 0], [63 << 2, 1, 0, 0, 0]];
  const copies = [
    [1 | (1 << 2), 2],
    [2 | (4 << 2), 2, 0],
    [3 | (4 << 2), 2, 0, 0, 0],
  ];
  for (const literal of literals) {
    for (const copy of copies)
      expect([...decompress(Uint8Array.of(7, ...literal, 8, 9, ...copy), 7)]).toEqual([8, 9, 8, 9, 8, 9, 8]);
  }
});

test.each([
  ["a literal whose length is negative in 32 bits", [4, 0xfc, 0xfa, 0xff, 0xff, 0xff, 0, 0]],
  ["a literal whose length is 0 in 32 bits", [1, 0xfc, 0xff, 0xff, 0xff, 0xff, 0, 7]],
  ["a literal past the input", [3, 2 << 2, 7, 7]],
  ["a literal past the output", [1, 1 << 2, 7, 7]],
  ["a copy from no distance", [5, 0, 7, 1, 0]],
  ["a copy from before the start", [5, 0, 7, 1, 2]],
  ["a copy past the output", [4, 0, 7, 1, 1]],
  ["a copy that is cut short", [5, 0, 7, 2 | (3 << 2), 1]],
  ["too little", [2, 0, 7]],
])("snappy refuses %s", (_, bytes) => {
  for (const [, decompress] of SNAPPY)
    expect(() => decompress(Uint8Array.from(bytes), bytes[0])).toThrow("not valid");
});

test("the two decoders of snappy agree on damaged data", () => {
  const random = new Random(9);
  const bytes = Uint8Array.from({ length: 3000 }, (_, at) => (at % 50 < 20 ? random.below(256) : at % 7));
  const outcomes = new Set<boolean>();
  for (let round = 0; round < 500; round++) {
    const damaged = snappyCompress(bytes);
    damaged[2 + random.below(damaged.length - 2)] = random.below(256);
    const [first, second] = SNAPPY.map(([, decompress]) => {
      try {
        return decompress(damaged, bytes.length).join();
      } catch {
        return "refused";
      }
    });
    expect(second).toBe(first);
    outcomes.add(first === "refused");
  }
  expect(outcomes.size).toBe(2);
});

test.each([true, false])("long runs of every width are unpacked, with WebAssembly: %s", (usesWebAssembly) => {
  const before = { ...tuning };
  onTestFinished(() => void Object.assign(tuning, before));
  tuning.usesWebAssembly = usesWebAssembly;
  const random = new Random(4);
  for (let width = 1; width <= 31; width++) {
    const values = Array.from({ length: 4500 + width }, () => random.below(2 ** width - 1));
    values[random.below(values.length)] = 2 ** width - 1;
    const groups = Math.ceil(values.length / 8);
    // One packed run, as the specification lays it out.
    const bytes = new Uint8Array(2 + groups * width);
    bytes.set([((2 * groups + 1) & 0x7f) | 0x80, (2 * groups + 1) >> 7]);
    for (let bit = 0; bit < values.length * width; bit++)
      bytes[2 + (bit >> 3)] |= ((values[Math.floor(bit / width)] >> (bit % width)) & 1) << (bit & 7);
    const output = new Int32Array(values.length);
    expect(decodeRuns(bytes, width, output)).toBe(2 ** width - 1);
    expect(output.join()).toBe(values.join());
  }
});

test("runs undo the library's encoder", () => {
  const cases = fc
    .integer({ min: 1, max: 24 })
    .chain((width) =>
      fc.tuple(fc.constant(width), repeated(fc.array(fc.nat(2 ** width - 1), { maxLength: 3 }))),
    );
  const property = fc.property(cases, ([width, values]) => {
    const writer = new ByteWriter();
    writeRleBitPackedHybrid(writer, values, width);
    const output = new Int32Array(values.length);
    decodeRuns(writer.getBytes(), width, output);
    expect([...output]).toEqual(values);
  });
  fc.assert(property, { seed: 5, numRuns: 200 });
});

test("crc32 gives the standard check value", () => {
  expect(crc32(new TextEncoder().encode("123456789")) >>> 0).toBe(0xcbf43926);
});
