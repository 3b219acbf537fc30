import type { Table } from "../columns/table.js";
import type { Backend } from "../plan/backend.js";
import { computeConstant } from "../rowwise/apply.js";
import { newContext, type Precompiled } from "./context.js";
import { runPlan } from "./run-plan.js";

/** A run is given the table that a source of kind "input" stands for, if the plan has one. */
export type MemoryBackend = Backend<Table | undefined, Table>;

/** Our own engine: on one thread, in memory, and at once. */
export function memoryBackend(precompiled: Precompiled | null = null): MemoryBackend {
  return {
    computeConstant,
    prepare(plan) {
      // A plan with no data of its own is a query, which is made to run again.
      const schedules = plan.source.kind === "input" ? new WeakMap() : null;
      return (input) => runPlan(plan, newContext(precompiled, schedules), input);
    },
  };
}
