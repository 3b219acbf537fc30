import { ACCELERATORS, vectoriseIfAllowed } from "../accelerators/index.js";
import type { Generation } from "../codegen/kernel-cache.js";
import type { Program } from "../codegen/program.js";
import { type Accelerators, NO_ACCELERATORS } from "../columns/accelerators.js";
import type { Failure } from "../core/failure.js";
import { type Settings, settings } from "../core/settings.js";
import type { Operand, Vector } from "./evaluate/operand.js";
import type { Schedule } from "./evaluate/schedule.js";
import { type Tuning, tuning } from "./tuning.js";

/** All that steers one run in memory. It is fixed when the run starts. */
export interface Context {
  readonly settings: Readonly<Settings>;
  readonly tuning: Readonly<Tuning>;
  readonly accelerators: Accelerators;
  /** The loops that were made ahead of time, which are tried first. */
  readonly loops: KernelRunner | null;
  /** How other loops are generated, if the settings and the host allow it. Null where none may be. */
  readonly generation: Generation | null;
  /** Null for a plan that runs only once, where keeping them costs more than it saves. */
  readonly schedules: Schedules | null;
  readonly fewestRowsToSelect: number;
}

/** Runs a program over operands that have not failed. It gives null to decline. */
export type KernelRunner = (
  program: Program,
  operands: readonly Operand[],
  length: number,
) => Vector | Failure | null;

/** What has been prepared for each step, or part of one. */
export type Schedules = WeakMap<object, Schedule>;

/** What a query brings that was compiled ahead of time. */
export interface Precompiled {
  readonly loops: KernelRunner;
  /** Whether it has steps that were added at run time, which have no loops yet. */
  readonly isExtended: boolean;
}

export function newContext(
  precompiled: Precompiled | null = null,
  schedules: Schedules | null = null,
): Context {
  const { mostRowsAtFirstSight, usesWebAssembly } = tuning;
  const generates = precompiled === null || precompiled.isExtended;
  // A compiled query is meant for pages where even an attempt at WebAssembly is reported.
  const accelerates = usesWebAssembly && settings.engine === "compiled" && precompiled === null;
  return {
    settings: { ...settings },
    tuning: { ...tuning },
    accelerators: accelerates ? ACCELERATORS : NO_ACCELERATORS,
    loops: precompiled?.loops ?? null,
    generation: generates
      ? { vectorise: usesWebAssembly ? vectoriseIfAllowed : null, mostRowsAtFirstSight }
      : null,
    schedules,
    fewestRowsToSelect: tuning.fewestRowsToSelect,
  };
}
