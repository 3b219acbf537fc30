import { dirname, relative, sep } from "node:path";
import { loadModule } from "../load-module.js";
import { emitModule, type EmittedModule } from "./emit-module.js";
import { readOutput, writeOutput } from "./output-file.js";

export { CompileRefusal } from "./emit-module.js";

export interface CompileOptions {
  readonly file: string;
  readonly out: string;
  /** Compares instead of writing. */
  readonly check?: boolean | undefined;
}

export interface CompileResult extends Omit<EmittedModule, "text"> {
  /** "fresh" when `out` has the right text already. "stale" and "missing" come only with `check`. */
  readonly status: "written" | "fresh" | "stale" | "missing";
}

/** Runs the module `file`, and writes its exported row functions and queries to `out` as plain code. */
export async function compileModule({ file, out, check = false }: CompileOptions): Promise<CompileResult> {
  const before = readOutput(out, file);
  const origin = relative(dirname(out), file).replaceAll(sep, "/");
  const { text, ...exports } = emitModule(await loadModule(file), origin);
  if (text === before) return { status: "fresh", ...exports };
  if (check) return { status: before === undefined ? "missing" : "stale", ...exports };
  await writeOutput(out, text);
  return { status: "written", ...exports };
}
