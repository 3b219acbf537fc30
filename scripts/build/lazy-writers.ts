// `toArrow` and `toParquet` are synchronous, so they cannot `await import` their libraries, and early versions
// of Node 20 cannot `require` an ES module. So the bundle has CommonJS copies of those libraries, and the
// encoders, which import them, are evaluated on their first call.
import { readFileSync, writeFileSync } from "node:fs";
import { basename, resolve } from "node:path";
import { build, type Plugin } from "esbuild";
import { ROOT } from "../manifest.js";

const WRITERS = [
  { file: "src/io/arrow/encode.ts", encoder: "encodeArrow", library: "@uwdata/flechette" },
  { file: "src/io/parquet/encode.ts", encoder: "encodeParquet", library: "hyparquet-writer" },
];

/** The bundle imports this file outright, so that tools which trace or bundle a program find the copies. */
const INDEX = "./libraries.cjs";

export class LazyWriters {
  /** The imports that lead to each library, such as `hyparquet-writer/src/column.js`. */
  readonly #specifiers = new Map(WRITERS.map(({ library }) => [library, new Set<string>()]));

  readonly plugin: Plugin = {
    name: "lazy-writers",
    setup: (bundler) => {
      bundler.onResolve({ filter: /./ }, ({ path, resolveDir, namespace }) => {
        if (path === INDEX) return { external: true };
        if (namespace !== "file") return undefined;

        const target = resolve(resolveDir, path.replace(/\.js$/, ".ts"));
        const writer = WRITERS.find(({ file }) => resolve(ROOT, file) === target);
        if (writer !== undefined) return { path: writer.file, namespace: "on-first-call" };

        const library = WRITERS.find(({ library }) => `${path}/`.startsWith(`${library}/`))?.library;
        if (library === undefined) return undefined;
        this.#specifiers.get(library)!.add(path);
        return { path, namespace: "library", pluginData: library };
      });

      // esbuild evaluates a module that is required, and its imports, only when the `require` runs.
      bundler.onLoad({ filter: /./, namespace: "on-first-call" }, ({ path }) => {
        const { encoder } = WRITERS.find(({ file }) => file === path)!;
        const contents = `export const ${encoder} = (...args) => require("./${path}").${encoder}(...args);`;
        return { contents, resolveDir: ROOT };
      });

      bundler.onLoad({ filter: /./, namespace: "library" }, ({ path, pluginData: library }) => ({
        contents: `import libraries from "${INDEX}"; module.exports = libraries["${library}"]()["${path}"];`,
      }));
    },
  };

  /** Writes a copy of each library that the plugin met, and their index. */
  async writeLibraries(folder: string): Promise<void> {
    const loaders: string[] = [];
    for (const [library, specifiers] of this.#specifiers) {
      const file = `${basename(library)}.cjs`;
      writeFileSync(resolve(folder, file), await commonJsOf([...specifiers].sort()));
      loaders.push(`exports["${library}"] = () => require("./${file}");\n`);
    }
    writeFileSync(resolve(folder, INDEX), loaders.join(""));
  }
}

/** A module that exports each of these by its specifier, under the licences of the packages in it. */
async function commonJsOf(specifiers: readonly string[]): Promise<string> {
  const contents = specifiers.map((path) => `exports["${path}"] = require("${path}");`).join("\n");
  const { outputFiles, metafile } = await build({
    stdin: { contents, resolveDir: ROOT },
    absWorkingDir: ROOT,
    bundle: true,
    format: "cjs",
    platform: "node",
    target: "node20",
    preserveSymlinks: true,
    metafile: true,
    write: false,
  });
  const folders = Object.keys(metafile.inputs).flatMap(
    (file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? [],
  );
  return [...new Set(folders)].map(noticeOf).join("") + outputFiles[0].text;
}

function noticeOf(folder: string): string {
  const read = (file: string): string => readFileSync(resolve(ROOT, folder, file), "utf8");
  const { name, version } = JSON.parse(read("package.json")) as { name: string; version: string };
  return `/*! ${name} ${version}\n\n${read("LICENSE")}*/\n`;
}
