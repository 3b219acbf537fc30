// A frame's plan as text, and as the code that runs it.
import { layoutsOf, programsWithLoops } from "../../../src/cli/compile/emit-loops.js";
import { comment, indent } from "../../../src/cli/compile/source-text.js";
import { kernelSource } from "../../../src/codegen/kernel-source.js";
import { explain } from "../../../src/plan/explain.js";
import { formatExpr } from "../../../src/plan/format-expr.js";
import { optimise } from "../../../src/plan/optimise/optimise.js";
import type { Plan } from "../../../src/plan/step.js";
import { computeConstant } from "../../../src/rowwise/apply.js";
import { wholePlan } from "./lineage.js";
import { frames } from "./run.js";

export function planNamed(name: string): Plan {
  return wholePlan(frames.get(name)!.plan);
}

export function plans(name: string): { written: string; optimised: string } {
  const plan = planNamed(name);
  return { written: explain(plan), optimised: explain(optimise(plan, computeConstant)) };
}

/** A loop for each row-wise expression, in the form that suits any data whose integers are under 2^53. */
export function loops(name: string): string[] {
  return Array.from(programsWithLoops(optimise(planNamed(name), computeConstant)).values(), (program) => {
    const [opening, ...body] = kernelSource(program, layoutsOf(program)[0], "plain").source.split("\n");
    const closing = body.pop();
    const about = comment([formatExpr(program.instructions.at(-1)!.call)]);
    return [...about, opening, ...indent(body), closing].join("\n");
  });
}
