import type { Dtypes } from "../core/dtype.js";
import { PlannedQuery } from "../dsl/query.js";
import { type Plan, type Step, withStep } from "../plan/step.js";
import { generateAndRun, type KernelRunner, withKernels } from "../runtime/compiled.js";
import type { DynamicFrame, Query } from "../types/frame.js";
import { checkFormat } from "./format.js";
import type { Loop } from "./loop.js";
import { type PlanBuilders, planBuilders } from "./plan-builders.js";
import { loopRunner } from "./run-loops.js";

class CompiledQuery extends PlannedQuery {
  readonly #loops: KernelRunner;
  readonly #runner: KernelRunner;

  /** @param isExtended whether it has steps that were added at run time, which have no loops yet */
  constructor(plan: Plan, loops: KernelRunner, isExtended: boolean) {
    super(plan);
    this.#loops = loops;
    this.#runner = isExtended ? (...work) => loops(...work) ?? generateAndRun(...work) : loops;
  }

  protected override after(step: Step): PlannedQuery {
    return new CompiledQuery(withStep(this.plan, step), this.#loops, true);
  }

  override run(frame: DynamicFrame): DynamicFrame {
    return withKernels(this.#runner, () => super.run(frame));
  }
}

/** For generated modules only: a query from its plan and its loops. */
export function defineQuery<In extends Dtypes, Out extends Dtypes>(
  format: number,
  build: (builders: PlanBuilders) => { readonly plan: object; readonly loops: readonly Loop[] },
): Query<In, Out> {
  checkFormat(format);
  const { plan, loops } = build(planBuilders);
  return new CompiledQuery(plan as Plan, loopRunner(loops), false) as unknown as Query<In, Out>;
}
