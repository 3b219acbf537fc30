import { gunzip } from "hyparquet-compressors/src/gzip.js";
import { crc32 } from "../crc32.js";
import { expectIntact, viewOf } from "../damage.js";

export function gzip(input: Uint8Array, size: number): Uint8Array {
  const output = gunzip(input, new Uint8Array(size));
  // The trailer describes the last member, which is nearly always the only one.
  const trailer = viewOf(input.subarray(-8));
  const last = output.subarray(size - trailer.getUint32(4, true));
  expectIntact(crc32(last) === trailer.getInt32(0, true), "a gzip checksum does not match");
  return output;
}
