import { decompressGzip, decompressZstd } from "hyparquet-compressors";
import { crc32 } from "./crc32.js";
import { expectIntact, viewOf } from "./damage.js";

export function zstd(input: Uint8Array, size: number): Uint8Array {
  // A buffer of our own bounds the output. The library compares it with a number, which without this
  // `valueOf` would print all of it as text, at a greater cost than decompressing.
  const output = Object.assign(new Uint8Array(size), { valueOf: () => 0 });
  return decompressZstd(input, output).subarray();
}

export function gzip(input: Uint8Array, size: number): Uint8Array {
  const output = decompressGzip(input, size);
  // The trailer describes the last member, which is nearly always the only one.
  const trailer = viewOf(input.subarray(-8));
  const last = output.subarray(size - trailer.getUint32(4, true));
  expectIntact(crc32(last) === trailer.getInt32(0, true), "a gzip checksum does not match");
  return output;
}
