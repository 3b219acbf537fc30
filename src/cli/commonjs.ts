import { readFileSync } from "node:fs";
import Module, { createRequire } from "node:module";
import { ts } from "ts-morph";

const ENTRY_POINTS = ["typeframe", "typeframe/io", "typeframe/zod", "typeframe/aot"];

/** The text decides, not package.json: a file with `import` or `export` runs as an ES module in any project. */
export function isCommonJs(file: string): boolean {
  if (!/\.c?js$/.test(file)) return false;
  const text = readFileSync(file, "utf8");
  if (!/\bexports\b/.test(text)) return false;
  return !ts.isExternalModule(ts.createSourceFile(file, text, ts.ScriptTarget.Latest));
}

/**
 * Makes `require` give the command's own typeframe, as the hooks make `import` do. That copy is an ES module, so
 * it is loaded beforehand. An entry point that cannot load, as without zod, fails only if it is required.
 */
export async function shareWithRequire(): Promise<void> {
  const loaded = await Promise.allSettled(ENTRY_POINTS.map((name): Promise<unknown> => import(name)));
  const original = Reflect.get(Module.prototype, "require") as (this: Module, id: string) => unknown;
  Reflect.set(Module.prototype, "require", function (this: Module, id: string): unknown {
    if (!ENTRY_POINTS.includes(id)) return original.call(this, id);
    const outcome = loaded[ENTRY_POINTS.indexOf(id)];
    if (outcome.status === "rejected") throw outcome.reason;
    return outcome.value;
  });
}

/** Runs a CommonJS module. Its `module.exports` is the default export, unless it is a plain object of exports. */
export function requireExports(file: string): Record<string, unknown> {
  const exported: unknown = createRequire(file)(file);
  const isPlain = exported instanceof Object && Object.getPrototypeOf(exported) === Object.prototype;
  return isPlain ? { ...exported } : { default: exported };
}
