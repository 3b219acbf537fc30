import type { Dtypes } from "../core/dtype.js";
import { PlannedQuery } from "../dsl/query.js";
import { type Plan, type Step, withStep } from "../plan/step.js";
import type { KernelRunner, Precompiled } from "../runtime/context.js";
import { memoryBackend } from "../runtime/memory-backend.js";
import type { Query } from "../types/frame.js";
import { checkFormat } from "./format.js";
import type { Loop } from "./loop.js";
import { type PlanBuilders, planBuilders } from "./plan-builders.js";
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

/** For generated modules only: a query from its plan and its loops. */
export function defineQuery<In extends Dtypes, Out extends Dtypes>(
  format: number,
  build: (builders: PlanBuilders) => { readonly plan: object; readonly loops: readonly Loop[] },
): Query<In, Out> {
  checkFormat(format);
  const { plan, loops } = build(planBuilders);
  return new CompiledQuery(plan as Plan, { loops: loopRunner(loops), isExtended: false }) as unknown as Query<
    In,
    Out
  >;
}
