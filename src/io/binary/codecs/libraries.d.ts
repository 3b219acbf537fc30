// The package's entry point loads every codec and compiles WebAssembly, so its files are imported one by one.

declare module "hyparquet-compressors/src/gzip.js" {
  export function gunzip(input: Uint8Array, output: Uint8Array): Uint8Array;
}

declare module "hyparquet-compressors/src/brotli.js" {
  /** `output` is passed to `new Uint8Array`, so it is a size or the bytes to start from. */
  export function decompressBrotli(input: Uint8Array, output: number | Uint8Array): Uint8Array;
}
