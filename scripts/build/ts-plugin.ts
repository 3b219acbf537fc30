import { writeFileSync } from "node:fs";
import { build } from "esbuild";
import { ROOT } from "../manifest.js";

const FILE = `${ROOT}dist/bundle/ts-plugin`;

const DECLARATIONS = `import ts = require("typescript");
declare const plugin: ts.server.PluginModuleFactory;
export = plugin;
`;

/** tsserver requires a plugin, and wants the module itself to be the factory. It is one file, which needs no other. */
export async function bundlePlugin(): Promise<void> {
  await build({
    stdin: { contents: 'module.exports = require("./src/ts-plugin/index.ts").plugin;', resolveDir: ROOT },
    absWorkingDir: ROOT,
    outfile: `${FILE}.cjs`,
    bundle: true,
    format: "cjs",
    platform: "neutral",
    target: "node20",
  });
  writeFileSync(`${FILE}.d.cts`, DECLARATIONS);
}
