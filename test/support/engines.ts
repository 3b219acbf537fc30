import { configure, TypeframeError } from "typeframe";
import { tuning } from "../../src/runtime/tuning.js";

// Otherwise the compiled engine would interpret most of these small tables, and be compared with itself.
tuning.mostRowsAtFirstSight = -1;
tuning.fewestRowsInOnePass = 0;
// The interpreter is the reference, so it keeps to scalars unless `inBlocks` says otherwise.
tuning.fewestRowsInBlocks = Infinity;
// vitest.config.ts runs the tests that reach the accelerators a second time, with them.
tuning.usesWebAssembly = process.env.TYPEFRAME_ACCELERATED === "1";

export const ENGINES = ["compiled", "interpreted"] as const;
export type Engine = (typeof ENGINES)[number];

export function withEngine<Result>(engine: Engine, work: () => Result): Result {
  configure({ engine });
  try {
    return work();
  } finally {
    configure({ engine: "compiled" });
  }
}

/** Runs `work` on the interpreter's typed blocks, however few the rows. */
export function inBlocks<Result>(work: () => Result): Result {
  tuning.fewestRowsInBlocks = 1;
  try {
    return withEngine("interpreted", work);
  } finally {
    tuning.fewestRowsInBlocks = Infinity;
  }
}

/** What `work` gives, or all that its error says, so that two runs can be compared whole. */
export function outcomeOf<Result>(
  work: () => Result,
): { result: Result } | { error: Record<string, unknown> } {
  try {
    return { result: work() };
  } catch (error) {
    if (!(error instanceof TypeframeError)) throw error;
    return { error: { ...error, message: error.message } };
  }
}
