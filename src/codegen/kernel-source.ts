import type { Failure } from "../core/failure.js";
import type { Scalar } from "../core/scalar.js";
import type { Call } from "../ops/call.js";
import type { Helper } from "../rowwise/template/writer.js";
import { kernelTree, type LoopStyle, type ResultValidity } from "./kernel-tree.js";
import type { Layout } from "./layout.js";
import { JAVASCRIPT } from "./print/dialect.js";
import { LoopPrinter } from "./print/loop-printer.js";
import { Names } from "./print/names.js";
import type { Program } from "./program.js";
import type { FunctionTree } from "./statement.js";
import type { Generated } from "./unit.js";

export type { LoopStyle, ResultValidity };

/** One input of a kernel. Its layout says which of these are there. */
export interface KernelInput {
  readonly values: ArrayLike<unknown> | null;
  readonly validity: Uint8Array | null;
  readonly rows: Int32Array | null;
  readonly dictionary: readonly string[] | null;
  readonly scalar: Scalar;
}

/**
 * One fused loop. It gives null when it is done, the first row's failure, or "inexact" when an
 * integer that it speculated on has passed 2^53.
 */
export type KernelLoop = (
  inputs: readonly KernelInput[],
  calls: readonly Call[],
  length: number,
  values: ArrayLike<unknown>,
  validity: Uint8Array | null,
) => Failure | "inexact" | null;

export interface KernelSource extends Generated {
  readonly validity: ResultValidity;
}

/** A program's loop, as JavaScript. */
export function kernelSource(program: Program, layout: Layout, style: LoopStyle): KernelSource {
  const { kernel, helpers, validity } = kernelTree(program, layout, style);
  return { ...functionSource(kernel, helpers, style === "packed"), validity };
}

/** A function that loops over columns, as JavaScript. */
export function functionSource(
  { name, parameters, body }: FunctionTree,
  helpers: Helper,
  isPacked = false,
): Generated {
  const printer = new LoopPrinter(JAVASCRIPT, new Names(Object.keys(helpers)), isPacked);
  const entry = printer.expression(name);
  // V8 compiles a function in brackets at once, instead of skimming it now and parsing it again later.
  const lines = [
    `const ${entry} = (function (${printer.list(parameters)}) {`,
    ...printer.statements(body),
    "});",
  ];
  return { source: lines.join("\n"), entry, helpers, references: [] };
}
