import { transformSync } from "esbuild";
import * as aot from "typeframe/aot";
import { emitModule } from "../../src/cli/compile/emit-module.js";

/** Runs the text of a generated module in this process, and gives its exports. */
export function runModule<Exports>(text: string): Exports {
  const module = { exports: {} };
  const { code } = transformSync(text, { loader: "ts", format: "cjs" });
  new Function("module", "require", code)(module, () => aot);
  return module.exports as Exports;
}

/** The same exports, after a round trip through `typeframe compile`. */
export function compiled<Exports extends Record<string, unknown>>(exports: Exports): Exports {
  return runModule(emitModule(exports, "input.ts").text);
}

/** Options under which a generated module must type-check, besides `strict`. */
export const STRICTEST = {
  noUnusedLocals: true,
  noUnusedParameters: true,
  noUncheckedIndexedAccess: true,
  exactOptionalPropertyTypes: true,
  noImplicitReturns: true,
  noPropertyAccessFromIndexSignature: true,
  allowUnreachableCode: false,
  verbatimModuleSyntax: true,
};
