import { gzipSync } from "node:zlib";
import { DataError, frame, LimitError } from "typeframe";
import * as io from "typeframe/io";
import { describe, expect, test } from "vitest";
import { DEFAULT_LIMITS } from "../../src/io/limits.js";
import { gunzip } from "../../src/io/source/gunzip.js";
import { nodeInflater } from "../../src/io/source/node-inflater.js";
import { portableInflater } from "../../src/io/source/portable-inflater.js";
import { bytesOf, collect, dribble, lines } from "./helpers.js";

const members = (...parts: (string | Uint8Array)[]) => Buffer.concat(parts.map((part) => gzipSync(part)));

describe.each([
  ["Node's zlib", nodeInflater],
  ["the inflater for browsers", async () => portableInflater()],
])("%s", (_, inflater) => {
  const read = async (bytes: Uint8Array, size: number, limits = DEFAULT_LIMITS) =>
    String(Buffer.concat(await collect(gunzip(dribble(bytes, size), limits, undefined, inflater))));
  const three = members("one,", "", "three");

  test("reads every member, wherever the chunks end", async () => {
    for (let size = 1; size <= three.length; size++) expect(await read(three, size)).toBe("one,three");
  });

  test("reads members that are larger than its buffers, or fill them exactly", async () => {
    const parts = [lines(60_000, (row) => `${(row * 7919) % 100_003}`), "x".repeat(1 << 17), "end"];
    expect((await read(members(...parts), 50_000)) === parts.join("")).toBe(true);
  });

  test("refuses a file that is cut anywhere but between members", async () => {
    const ends = [members("one,").length, members("one,", "").length];
    for (let length = 1; length < three.length; length++) {
      if (ends.includes(length)) continue;
      await expect(read(three.subarray(0, length), 7), `${length} bytes`).rejects.toThrow(DataError);
    }
  });

  test.each([1, 5, three.length, 1000])(
    "takes only zeros after the last member, in chunks of %i",
    async (size) => {
      expect(await read(Buffer.concat([three, Buffer.alloc(20)]), size)).toBe("one,three");
      for (const tail of ["\n", "more rows\n", "\x1f", "\0\0x", Buffer.concat([Buffer.of(0), three])]) {
        await expect(read(Buffer.concat([three, bytesOf(tail)]), size)).rejects.toThrow("other data follows");
      }
    },
  );

  test("checks the sum of each member, and limits their total size", async () => {
    const damaged = Buffer.from(three);
    damaged[damaged.length - 6] ^= 1;
    await expect(read(damaged, 100)).rejects.toThrow(DataError);
    await expect(read(three, 100, { ...DEFAULT_LIMITS, maxDecompressedBytes: 8 })).rejects.toThrow(
      LimitError,
    );
  });
});

const df = frame({ id: [1, 2, 3], name: ["a", "b", "é"] });

test.each([
  ["CSV", io.readCsv, io.toCsv(df)],
  ["JSON", io.readJson, io.toJson(df)],
  ["Arrow", io.readArrow, io.toArrow(df)],
  ["Parquet", io.readParquet, io.toParquet(df)],
])("%s is read from several members", async (_, read, content) => {
  const bytes = bytesOf(content);
  const zipped = members(bytes.subarray(0, 3), bytes.subarray(3, 12), bytes.subarray(12));
  for (const source of [zipped, dribble(zipped, 16)])
    expect((await read(source)).toRows()).toEqual(df.toRows());
  await expect(read(Buffer.concat([zipped, bytesOf("junk")]))).rejects.toThrow("gzip");
});
