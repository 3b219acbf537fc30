import { realpathSync } from "node:fs";
import Module from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { isCommonJs, requireExports, shareWithRequire } from "./commonjs.js";
import { initialize, load, resolve, type Transpiled } from "./module-hooks.js";
import { isFile, shownPath } from "./paths.js";
import { transpileGraph } from "./transpile-graph.js";
import { messageOf, UsageError } from "./usage-error.js";

/**
 * Runs a user's TypeScript or JavaScript module and gives its exports. Its `typeframe` is the command's own
 * copy, so that its schemas and queries are recognised. What it prints goes to stderr, since stdout is for results.
 * @param tsconfigs have the `paths` and references to follow, with the file's own first; by default, the nearest to it
 */
export async function loadModule(
  file: string,
  tsconfigs?: readonly string[],
): Promise<Record<string, unknown>> {
  if (!isFile(file)) throw new UsageError(`cannot load ${shownPath(file)}: no such file`);
  const entry = realpathSync(file);
  const modules = transpileGraph(entry, tsconfigs);
  install(modules);
  const imported = [...modules.values()].flatMap(({ imports }) => [...imports.values()]);
  if ([entry, ...imported.map((url) => fileURLToPath(url))].some(isCommonJs)) await shareWithRequire();
  const { write } = process.stdout;
  process.stdout.write = process.stderr.write.bind(process.stderr);
  try {
    if (isCommonJs(entry)) return requireExports(entry);
    return (await import(pathToFileURL(entry).href)) as Record<string, unknown>;
  } catch (cause) {
    throw new UsageError(`${shownPath(file)} failed as it ran: ${messageOf(cause)}`, { cause });
  } finally {
    process.stdout.write = write;
  }
}

function install(modules: ReadonlyMap<string, Transpiled>): void {
  // Newer versions of Node run hooks in this thread, and deprecate the other way.
  if ("registerHooks" in Module && typeof Module.registerHooks === "function") {
    initialize(modules);
    Module.registerHooks({ resolve, load });
  } else if (typeof Module.register === "function") {
    Module.register("./module-hooks.js", import.meta.url, { data: modules });
  } else {
    throw new UsageError(`running a module needs Node 20.8 or later, and this is ${process.version}`);
  }
}
