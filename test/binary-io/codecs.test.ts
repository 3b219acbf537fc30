import { brotliCompressSync } from "node:zlib";
import { snappyCompress } from "hyparquet-writer/src/snappy.js";
import { readParquet } from "typeframe/io";
import { afterEach, expect, test, vi } from "vitest";
import { portableBrotli } from "../../src/io/binary/codecs/brotli.js";
import { snappy } from "../../src/io/binary/codecs/snappy.js";
import { duckParquet, parquetOf, sample } from "./support.js";

afterEach(() => vi.unstubAllGlobals());

const CODECS = ["snappy", "gzip", "zstd", "brotli", "lz4_raw"];

test("brotli is read", async () => {
  expect((await readParquet(sample("brotli.parquet"))).toRows()).toEqual([{ a: 1 }]);
});

test.each(CODECS)("%s is read at its highest ratio, and with no WebAssembly", async (codec) => {
  const query = "SELECT repeat('a', 3000000) || i x FROM range(2) t(i)";
  const bytes = await duckParquet(query, `COMPRESSION ${codec}`);
  const x = [0, 1].map((i) => "a".repeat(3_000_000) + i);
  expect((await readParquet(bytes)).toColumns()).toEqual({ x });

  const forbidden = function () {
    throw new Error("forbidden by the page's policy");
  };
  vi.stubGlobal("WebAssembly", { Module: forbidden, Instance: forbidden });
  vi.resetModules();
  const fresh = await import("typeframe/io");
  expect((await fresh.readParquet(bytes)).toColumns()).toEqual({ x });
});

test("snappy is decoded by WebAssembly where that is allowed", async () => {
  const { Module, Instance, Memory } = WebAssembly;
  const calls: unknown[] = [];
  function Counting(module: WebAssembly.Module, imports: WebAssembly.Imports) {
    const run = new Instance(module, imports).exports.run as (...args: number[]) => number;
    return { exports: { run: (...args) => calls[calls.push(run(...args)) - 1] } };
  }
  vi.stubGlobal("WebAssembly", { Module, Memory, Instance: Counting });
  vi.resetModules();
  const fresh = await import("../../src/io/binary/codecs/snappy.js");
  expect([...fresh.snappy(snappyCompress(Uint8Array.of(1, 2, 3)), 3)]).toEqual([1, 2, 3]);
  expect(calls).toEqual([1]);
});

test("damaged snappy is an error, and never gives the bytes of an earlier page", () => {
  snappy(snappyCompress(new Uint8Array(100).fill(7)), 100);
  const short = snappyCompress(Uint8Array.of(1, 2, 3));
  expect(() => snappy(short, 50)).toThrow("stated size");
  expect(() => snappy(short.with(0, 50), 50)).toThrow("not valid");
  expect(() => snappy(Uint8Array.of(4, 0xfc, 0xfa, 0xff, 0xff, 0xff, 0, 0), 4)).toThrow("not valid");
  expect([...snappy(short, 3)]).toEqual([1, 2, 3]);
});

test("the brotli decoder for browsers notices a wrong size", async () => {
  const brotli = await portableBrotli();
  for (const last of [0, 0xa5, 0x5a]) {
    const bytes = Uint8Array.of(...Buffer.from("text ".repeat(20)), last);
    const compressed = brotliCompressSync(bytes);
    expect(brotli(compressed, bytes.length)).toEqual(bytes);
    for (const wrong of [-1, 1])
      expect(() => brotli(compressed, bytes.length + wrong)).toThrow("stated size");
  }
});

/** An LZ4 block of nothing but literals. */
function block(bytes: Uint8Array): number[] {
  const more = bytes.length - 15;
  if (more < 0) return [bytes.length << 4, ...bytes];
  return [0xf0, ...Array(Math.floor(more / 255)).fill(255), more % 255, ...bytes];
}

const bigEndian = (size: number): number[] => [0, 0, size >> 8, size & 0xff];
const sized = (bytes: number[]): number[] => [...bigEndian(bytes.length), ...bytes];
const halves = (bytes: Uint8Array): Uint8Array[] => [bytes.subarray(0, 9), bytes.subarray(9)];
const hadoop = (bytes: Uint8Array): number[] => [...bigEndian(bytes.length), ...sized(block(bytes))];

const x = Array.from({ length: 100 }, (_, row) => row * 1.5);
const compressedBy = (codec: string, compress: (bytes: Uint8Array) => number[]): Uint8Array =>
  parquetOf({ type: "DOUBLE" }, x, {
    codec,
    compressors: { [codec]: (bytes) => Uint8Array.from(compress(bytes)) },
  });

test.each<[string, (bytes: Uint8Array) => number[]]>([
  ["Hadoop's framing", hadoop],
  ["several of Hadoop's parts", (bytes) => halves(bytes).flatMap(hadoop)],
  [
    "a part of several blocks",
    (bytes) => [...bigEndian(bytes.length), ...halves(bytes).map(block).flatMap(sized)],
  ],
  ["a bare block", block],
  [
    "a frame",
    (bytes) => [
      4,
      0x22,
      0x4d,
      0x18,
      0x60,
      0x40,
      0x82,
      ...bigEndian(block(bytes).length).reverse(),
      ...block(bytes),
      0,
      0,
      0,
      0,
    ],
  ],
])("the older LZ4 codec is read with %s, unless bytes are missing", async (_, compress) => {
  expect((await readParquet(compressedBy("LZ4", compress))).toColumns()).toEqual({ x });
  const short = compressedBy("LZ4", (bytes) => compress(bytes.subarray(0, -8)));
  await expect(readParquet(short)).rejects.toThrow("corrupt");
});

test("a codec that is not supported is named", async () => {
  await expect(readParquet(compressedBy("LZO", block))).rejects.toThrow("compression LZO");
});

test("pyarrow's encodings are read under a mix of codecs", async () => {
  const columns = ["split", "deltas", "prefixes", "lengths", "flags"];
  expect((await readParquet(sample("encodings.parquet"), { columns })).toRows()).toEqual(
    Array.from({ length: 24 }, (_, i) => ({
      split: i % 5 === 0 ? null : i / 4,
      deltas: i * i * 1000003,
      prefixes: `item ${i}`,
      lengths: "é".repeat(i % 4),
      flags: i % 3 === 0,
    })),
  );
});
