import { ts as bundled } from "ts-morph";
import type ts from "typescript";
import { Code, type Compiler } from "../../analysis/code.js";

/** A program as the analysis takes it. ts-morph bundles TypeScript itself, under declarations of its own. */
export function codeOf(program: bundled.Program): Code {
  return Code.of(bundled as unknown as Compiler, program as unknown as ts.Program);
}
