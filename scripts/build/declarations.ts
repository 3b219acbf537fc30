import { readFileSync, rmSync, writeFileSync } from "node:fs";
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

/** The type in `label.ts` lives in a function's body, which its declaration file loses. Users' options do not check it. */
export function shipLabelAsSource(): void {
  const shipped = `${ROOT}dist/declarations/types/label`;
  for (const extension of [".d.ts", ".d.ts.map"]) rmSync(shipped + extension);
  writeFileSync(`${shipped}.ts`, `// @ts-nocheck\n${readFileSync(`${ROOT}src/types/label.ts`, "utf8")}`);
}
