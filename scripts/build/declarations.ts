import { writeFileSync } from "node:fs";
import { posix } from "node:path";
import { ENTRY_POINTS, ROOT } from "../manifest.js";

/**
 * Marks the declarations as CommonJS, which both kinds of module may import, and gives ES modules entry points
 * that re-export them. With a set for each kind, a frame from one would not be a frame to the other.
 */
export function shareDeclarations(): void {
  writeFileSync(`${ROOT}dist/declarations/package.json`, '{ "type": "commonjs" }\n');
  for (const { types } of ENTRY_POINTS) {
    const shared = posix.relative(posix.dirname(types.default), types.require).replace(/\.d\.ts$/, ".js");
    writeFileSync(
      ROOT + types.default,
      `export * from "${shared.startsWith(".") ? shared : `./${shared}`}";\n`,
    );
  }
}
