import type { Implementation } from "../rowwise/define.js";
import type { Form } from "../rowwise/template/value.js";
import { instantiate } from "./instantiate.js";
import { type KernelLoop, kernelSource, type LoopStyle, type ResultValidity } from "./kernel-source.js";
import type { Layout } from "./layout.js";
import { canPack, overWords } from "./packed-flags.js";
import type { Program } from "./program.js";
import { FEWEST_ROWS_TO_UNROLL } from "./unroll.js";

export interface Kernel {
  readonly loop: KernelLoop;
  readonly validity: ResultValidity;
}

/** Gives a loop that does what the generated one does with SIMD, if there is one. */
export type Vectorise = (
  program: Program,
  layout: Layout,
  style: LoopStyle,
  validity: ResultValidity,
) => KernelLoop | undefined;

/** How a run wants its loops made. */
export interface Generation {
  /** Null for loops in JavaScript alone. */
  readonly vectorise: Vectorise | null;
  /** Up to this many rows, a shape that has not been seen before is left to the interpreter. */
  readonly mostRowsAtFirstSight: number;
}

export const MOST_KERNELS = 512;

// Two generations: when the newer is full it replaces the older, so a kernel in use is never dropped.
// Null stands for a shape that has been seen but not compiled.
let newer = new Map<string, object | null>();
let older = new Map<string, object | null>();

/**
 * The kernel for every program of this shape and layout, whatever its literals, options and columns.
 * It gives null where compiling does not pay yet.
 */
export function kernelFor(
  program: Program,
  layout: Layout,
  style: LoopStyle,
  length: number,
  { vectorise, mostRowsAtFirstSight }: Generation,
): Kernel | null {
  const key = shapeOf(program, layout, style, vectorise !== null);
  const waits = length <= mostRowsAtFirstSight && !newer.has(key) && !older.has(key);
  return waits ? keep(key, null) : cached(key, () => compile(program, layout, style, vectorise));
}

/** What was compiled for this key, or else what `make` compiles now. */
export function cached<Compiled extends object>(key: string, make: () => Compiled): Compiled {
  return (newer.get(key) ?? keep(key, older.get(key) ?? make())) as Compiled;
}

function keep<Kept extends object | null>(key: string, kept: Kept): Kept {
  if (newer.size === MOST_KERNELS / 2) [older, newer] = [newer, new Map()];
  newer.set(key, kept);
  return kept;
}

export function styleFor(layout: Layout, length: number): LoopStyle {
  if (length < FEWEST_ROWS_TO_UNROLL) return "plain";
  return canPack(layout) ? "packed" : "unrolled";
}

function compile(program: Program, layout: Layout, style: LoopStyle, vectorise: Vectorise | null): Kernel {
  const source = kernelSource(program, layout, style);
  const loop = vectorise?.(program, layout, style, source.validity) ?? instantiate<KernelLoop>(source);
  return { loop: style === "packed" ? overWords(loop) : loop, validity: source.validity };
}

const FORMS: Readonly<Record<Form, number>> = {
  int32: 0,
  double: 1,
  bigint: 2,
  float: 3,
  bool: 4,
  text: 5,
  struct: 6,
  list: 7,
};
const STYLES: readonly LoopStyle[] = ["plain", "unrolled", "packed"];
const ACCESSES = ["constant", "direct", "gathered"];
const implementationIds = new Map<Implementation, number>();

/** All that the generated code depends on, as one character for each number. */
export function shapeOf(
  { instructions }: Program,
  { inputs, steps }: Layout,
  style: LoopStyle,
  mayUseSimd: boolean,
): string {
  const shape = [STYLES.indexOf(style), +mayUseSimd, inputs.length];
  for (const { form, access, nullable, mayBeNaN } of inputs) {
    shape.push((FORMS[form] << 4) | (ACCESSES.indexOf(access) << 2) | (+nullable << 1) | +mayBeNaN);
  }
  steps.forEach(({ implementation, form, mayOverflow }, i) => {
    let id = implementationIds.get(implementation);
    if (id === undefined) implementationIds.set(implementation, (id = implementationIds.size));
    const { operands } = instructions[i];
    shape.push(id, (FORMS[form] << 1) | +mayOverflow, operands.length);
    for (const slot of operands) shape.push(slot);
  });
  return String.fromCharCode(...shape);
}
