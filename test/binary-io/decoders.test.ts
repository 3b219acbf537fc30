import fc from "fast-check";
import { ByteWriter } from "hyparquet-writer";
import { writeRleBitPackedHybrid } from "hyparquet-writer/src/encoding.js";
import { snappyCompress } from "hyparquet-writer/src/snappy.js";
import { expect, test } from "vitest";
import { decompressSnappy } from "../../src/io/binary/codecs/lz77.js";
import { crc32 } from "../../src/io/binary/crc32.js";
import { decodeRuns } from "../../src/io/parquet/run-lengths.js";

const repeated = <Item>(items: fc.Arbitrary<Item[]>) =>
  fc
    .array(fc.tuple(items, fc.integer({ min: 1, max: 30 })), { minLength: 1 })
    .map((runs) => runs.flatMap(([run, times]) => Array<Item[]>(times).fill(run).flat()));

test("snappy undoes the library's compressor", () => {
  const property = fc.property(repeated(fc.array(fc.nat(255), { maxLength: 400, size: "max" })), (list) => {
    const bytes = Uint8Array.from(list);
    expect(Buffer.compare(decompressSnappy(snappyCompress(bytes), bytes.length), bytes)).toBe(0);
  });
  fc.assert(property, { seed: 5, numRuns: 60 });
});

test("snappy refuses a literal whose length would send the library's decoder backwards", () => {
  expect(() => decompressSnappy(Uint8Array.of(4, 0xfc, 0xfa, 0xff, 0xff, 0xff, 0, 0), 4)).toThrow(
    "not valid",
  );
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
