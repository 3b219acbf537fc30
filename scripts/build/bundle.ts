import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, relative } from "node:path";
import { build } from "esbuild";
import { ENTRY_POINTS, ROOT, sourceOf } from "../manifest.js";
import { LazyWriters } from "./lazy-writers.js";

const FOLDER = `${ROOT}dist/bundle`;

/**
 * Node spends most of an import finding and linking modules, so it gets a few large ones. The entry points
 * share chunks, and so one copy of each class. Bundlers get the separate modules, which they shake better.
 */
export async function bundleForNode(): Promise<void> {
  const writers = new LazyWriters();
  const { outputFiles } = await build({
    absWorkingDir: ROOT,
    entryPoints: ENTRY_POINTS.map(({ node }) => ({
      in: sourceOf(node.module),
      out: relative(FOLDER, ROOT + node.default).replace(/\.js$/, ""),
    })),
    outdir: FOLDER,
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "node20",
    packages: "external",
    sourcemap: true,
    plugins: [writers.plugin],
    write: false,
  });
  for (const { path, text } of outputFiles) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, path.endsWith(".js") ? withClassNames(text) : withoutShippedSources(text));
  }
  await writers.writeLibraries(FOLDER);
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

/** The package has `src`, so a map need hold only the few lines that the plugin generates. */
function withoutShippedSources(json: string): string {
  const map = JSON.parse(json) as { sources: string[]; sourcesContent: string[] };
  const sourcesContent = map.sources.map((path, i) =>
    path.startsWith("../") ? null : map.sourcesContent[i],
  );
  return JSON.stringify({ ...map, sourcesContent });
}
