import { mkdirSync, writeFileSync } from "node:fs";
import { basename, resolve } from "node:path";
import { build, type Metafile } from "esbuild";
import { ENTRY_POINTS, ROOT, sourceOf } from "../manifest.js";
import { isPeer, PEERS, toCommonJs } from "./commonjs.js";
import { lazyWriters } from "./lazy-writers.js";
import { noticesFor } from "./licences.js";
import { writeWrapper } from "./wrappers.js";

const FOLDER = `${ROOT}dist/bundle`;

/** The libraries that can be required. The rest are only ES modules, so the chunks that use them hold copies. */
const EXTERNAL = ["zod", "fzstd", "pako", "@duckdb/node-api", "@duckdb/node-bindings"];

/**
 * Node spends most of an import finding and linking modules, so it gets a few large ones. They are CommonJS, which
 * `require` and `import` can both load, and the entry points share chunks: so there is one copy of each class.
 * Bundlers get the separate modules, which they shake better.
 */
export async function bundleForNode(): Promise<void> {
  const { outputFiles, metafile } = await build({
    absWorkingDir: ROOT,
    entryPoints: ENTRY_POINTS.map((entry) => ({
      in: sourceOf(entry.module),
      out: basename(entry.require, ".cjs"),
    })),
    outdir: FOLDER,
    outExtension: { ".js": ".cjs" },
    bundle: true,
    splitting: true,
    format: "esm",
    // The libraries' entry points for Node add only helpers for files, which nothing here uses.
    platform: "browser",
    target: "node20",
    external: EXTERNAL,
    preserveSymlinks: true,
    sourcemap: true,
    metafile: true,
    plugins: [lazyWriters],
    write: false,
  });
  const outputOf = (path: string): Metafile["outputs"][string] =>
    metafile.outputs[`dist/bundle/${basename(path)}`];

  mkdirSync(FOLDER, { recursive: true });
  for (const { path, text } of outputFiles) {
    if (path.endsWith(".map")) writeFileSync(path, withoutShippedSources(text));
    else writeFileSync(path, withNotices(toCommonJs(path, withClassNames(text)), outputOf(path)));
  }
  writeFileSync(resolve(FOLDER, PEERS), "module.exports = {};\n");
  for (const entry of ENTRY_POINTS) {
    const { exports, imports } = outputOf(entry.require);
    const peers = new Set(imports.map(({ path }) => path).filter(isPeer));
    writeWrapper(ROOT + entry.node, entry.require, exports, [...peers]);
  }
}

/** They go after the code, where they move no line of it. */
function withNotices(code: string, { inputs }: Metafile["outputs"][string]): string {
  const files = Object.keys(inputs).filter((file) => inputs[file].bytesInOutput > 0);
  const end = code.lastIndexOf("//# sourceMappingURL=");
  return code.slice(0, end) + noticesFor(files) + code.slice(end);
}

/**
 * esbuild prints a class that refers to itself as `Frame = class _Frame`, and that name would show in stack
 * traces and in tests' differences. Its `keepNames` would slow the making of every closure. A space takes the
 * place of the underscore, so that the source map's columns still hold.
 */
function withClassNames(code: string): string {
  const names = [...code.matchAll(/\b(\w+) = class _\1\b/g)].map(([, name]) => name);
  return names.reduce((text, name) => text.replace(new RegExp(`\\b_${name}\\b`, "g"), ` ${name}`), code);
}

/**
 * The package has `src`, so a map need hold only what the plugin generates, and the libraries,
 * which may be installed anywhere.
 */
function withoutShippedSources(json: string): string {
  const map = JSON.parse(json) as { sources: string[]; sourcesContent: string[] };
  const sourcesContent = map.sources.map((path, i) =>
    path.startsWith("../../src/") ? null : map.sourcesContent[i],
  );
  return JSON.stringify({ ...map, sourcesContent });
}
