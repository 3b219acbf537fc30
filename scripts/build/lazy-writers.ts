import { resolve } from "node:path";
import type { Plugin } from "esbuild";
import { ROOT } from "../manifest.js";

const WRITERS = [
  { file: "src/io/arrow/encode.ts", encoder: "encodeArrow" },
  { file: "src/io/parquet/encode.ts", encoder: "parquetEncoder" },
];

/**
 * `toArrow` and `toParquet` are synchronous, so the source cannot `await import` their encoders. The bundle can
 * load them on first use: an `import()` gives each a chunk of its own, and then becomes a `require`.
 */
export const lazyWriters: Plugin = {
  name: "lazy-writers",
  setup(bundler) {
    bundler.onResolve({ filter: /\/encode\.js$/, namespace: "file" }, ({ path, resolveDir }) => {
      const target = resolve(resolveDir, path.replace(/\.js$/, ".ts"));
      const writer = WRITERS.find(({ file }) => resolve(ROOT, file) === target);
      return writer && { path: writer.file, namespace: "on-first-call" };
    });

    bundler.onLoad({ filter: /./, namespace: "on-first-call" }, ({ path }) => {
      const { encoder } = WRITERS.find(({ file }) => file === path)!;
      const contents = `export const ${encoder} = (...args) => import("./${path}").${encoder}(...args);`;
      return { contents, resolveDir: ROOT };
    });
  },
};
