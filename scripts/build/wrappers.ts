import { writeFileSync } from "node:fs";
import { basename } from "node:path";
import { PEERS } from "./commonjs.js";

/**
 * Writes the ES module through which Node imports an entry point's CommonJS.
 * @param peers what the entry point needs of its peers, which a program that imports it has as ES modules
 */
export function writeWrapper(
  path: string,
  commonJs: string,
  names: readonly string[],
  peers: readonly string[],
): void {
  // Node parses CommonJS that is imported a second time, for its names, so what is imported is this small file.
  const loader = path.replace(/\.js$/, "-loader.cjs");
  writeLines(loader, [
    "module.exports = (peers) => {",
    ...(peers.length === 0 ? [] : [`  Object.assign(require("${PEERS}"), peers);`]),
    `  return require("./${basename(commonJs)}");`,
    "};",
  ]);
  writeLines(path, [
    ...peers.map((specifier, index) => `import * as peer${index} from "${specifier}";`),
    `import load from "./${basename(loader)}";`,
    `const loaded = load({ ${peers.map((specifier, index) => `"${specifier}": peer${index}`).join(", ")} });`,
    `export const { ${names.join(", ")} } = loaded;`,
  ]);
}

function writeLines(path: string, lines: readonly string[]): void {
  writeFileSync(path, `${lines.join("\n")}\n`);
}
