import type { Dtypes } from "../core/dtype.js";
import { PlannedQuery } from "../dsl/query.js";
import { type Plan, type Step, withStep } from "../plan/step.js";
import type { KernelRunner, Precompiled } from "../runtime/context.js";
import { memoryBackend } from "../runtime/memory-backend.js";
import type { Query } from "../types/frame.js";
import { checkFormat, type Format } from "./format.js";
import { type PlanBuilders, planBuilders } from "./format-1/builders.js";
import { readFormat1 } from "./format-1/read.js";
import { readFormat2 } from "./format-2/read.js";
import type { Loop } from "./loop.js";
import { loopRunner } from "./run-loops.js";

class CompiledQuery extends PlannedQuery {
  readonly #loops: KernelRunner;

  constructor(plan: Plan, precompiled: Precompiled) {
    super(plan, memoryBackend(precompiled));
    this.#loops = precompiled.loops;
  }

  protected override after(step: Step): PlannedQuery {
    return new CompiledQuery(withStep(this.plan, step), { loops: this.#loops, isExtended: true });
  }
}

const READERS: Readonly<Record<Format, (plan: object) => Plan>> = { 1: readFormat1, 2: readFormat2 };

/** For generated modules only: a query from its plan and its loops. Only format 1 uses the builders. */
export function defineQuery<In extends Dtypes, Out extends Dtypes>(
  format: number,
  build: (builders: PlanBuilders) => { readonly plan: object; readonly loops: readonly Loop[] },
): Query<In, Out> {
  checkFormat(format);
  const { plan, loops } = build(planBuilders);
  const precompiled = { loops: loopRunner(loops), isExtended: false };
  return new CompiledQuery(READERS[format](plan), precompiled) as unknown as Query<In, Out>;
}
