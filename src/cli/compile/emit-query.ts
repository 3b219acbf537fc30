import { FORMAT } from "../../aot/format.js";
import { explain } from "../../plan/explain.js";
import { optimise } from "../../plan/optimise/optimise.js";
import { fieldsOfPlan, fieldsOfSource, type Plan } from "../../plan/step.js";
import { computeConstant } from "../../rowwise/apply.js";
import type { Definition } from "./definition.js";
import { emitLoops } from "./emit-loops.js";
import { PlanWriter } from "./plan-writer.js";
import { bracketed, indent } from "./source-text.js";
import { dtypesType } from "./type-text.js";

/** The plan as it was written, so that it can be explained and extended, and the loops that it runs once optimised. */
export function emitQuery(plan: Plan): Definition {
  const writer = new PlanWriter(plan);
  const loops = emitLoops(optimise(plan, computeConstant));
  const result = bracketed(
    "{",
    [`plan: ${writer.root}`, `loops: ${bracketed("[", loops.entries, "]")}`],
    "}",
  );
  const body = indent([...writer.statements, "", ...loops.statements, `return ${result};`]);
  const builders = bracketed("{", [...writer.builders].sort(), "}");
  return {
    about: explain(plan).split("\n"),
    type: `Query<${dtypesType(fieldsOfSource(plan.source))}, ${dtypesType(fieldsOfPlan(plan))}>`,
    value: [`aot.defineQuery(${FORMAT}, (${builders}) => {`, ...body, "})"].join("\n"),
  };
}
