import { decompress } from "fzstd";

export function zstd(input: Uint8Array, size: number): Uint8Array {
  // A buffer of our own bounds the output. The library compares it with a number, which without this
  // `valueOf` would print all of it as text, at a greater cost than decompressing.
  const output = Object.assign(new Uint8Array(size), { valueOf: () => 0 });
  return decompress(input, output).subarray();
}
