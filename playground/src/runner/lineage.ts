// An eager frame keeps no plan, since its steps have run. The playground notes them, so that any frame has one to show.
import type { Table } from "../../../src/columns/table.js";
import { DeferredFrame, EagerFrame } from "../../../src/dsl/frame.js";
import { PlannedQuery } from "../../../src/dsl/query.js";
import { fieldsOfSource, type Plan, type Step, withStep } from "../../../src/plan/step.js";
import { mapSidePlans } from "../../../src/plan/steps/table.js";

const origins = new WeakMap<Table, Plan>();
const wholePlans = new WeakMap<Plan, Plan>();

/** The plan, started from the data as it was first given or read. */
export function wholePlan(plan: Plan): Plan {
  const origin = plan.source.kind === "table" ? origins.get(plan.source.table) : undefined;
  if (origin !== undefined && plan.steps.length === 0) return origin;
  // A side plan that is shared stays shared.
  if (!wholePlans.has(plan)) {
    const steps = plan.steps.map((step) => mapSidePlans(step, wholePlan));
    wholePlans.set(plan, { source: (origin ?? plan).source, steps: [...(origin?.steps ?? []), ...steps] });
  }
  return wholePlans.get(plan)!;
}

/** Wraps the three methods by which one frame comes of another. */
export function traceFrames(): void {
  trace(EagerFrame, "after", (frame, step: Step) => withStep(frame.plan, step));
  trace(DeferredFrame, "collect", (frame) => frame.plan);
  trace(PlannedQuery, "run", ({ plan }, input: EagerFrame) => {
    const declared = input.lazy().select(...fieldsOfSource(plan.source).keys());
    return declared.afterEach(plan.steps).plan;
  });
}

function trace<Owner extends object>(
  { prototype }: { prototype: Owner },
  name: string,
  planOf: (owner: Owner, argument: never) => Plan,
): void {
  const method = Reflect.get(prototype, name) as (this: Owner, argument: never) => unknown;
  Reflect.set(prototype, name, function (this: Owner, argument: never): unknown {
    const result = method.call(this, argument);
    if (!(result instanceof EagerFrame)) return result;
    // A step that changes nothing may give back the table that it was given.
    const table = { ...EagerFrame.tableOf(result) };
    origins.set(table, wholePlan(planOf(this, argument)));
    return new EagerFrame(table);
  });
}
