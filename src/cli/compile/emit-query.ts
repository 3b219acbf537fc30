import { FORMAT } from "../../aot/format.js";
import { explain } from "../../plan/explain.js";
import { optimise } from "../../plan/optimise/optimise.js";
import { fieldsOfPlan, fieldsOfSource, type Plan } from "../../plan/step.js";
import { computeConstant } from "../../rowwise/apply.js";
import type { Definition } from "./definition.js";
import { emitLoops } from "./emit-loops.js";
import { emitPlan } from "./emit-plan.js";
import { bracketed, indent } from "./source-text.js";
import { dtypesType } from "./type-text.js";

/** The plan as it was written, so that it can be explained and extended, and the loops that it runs once optimised. */
export function emitQuery(plan: Plan): Definition {
  const stored = emitPlan(plan);
  const loops = emitLoops(optimise(plan, computeConstant));
  const result = bracketed(
    "{",
    [`plan: ${stored.root}`, `loops: ${bracketed("[", loops.entries, "]")}`],
    "}",
  );
  const body = indent([...stored.statements, "", ...loops.statements, `return ${result};`]);
  const imports = new Set(["Query"]);
  const schemas = [fieldsOfSource(plan.source), fieldsOfPlan(plan)].map((fields) =>
    dtypesType(fields, imports),
  );
  return {
    about: explain(plan).split("\n"),
    type: `Query<${schemas.join(", ")}>`,
    imports,
    value: [`aot.defineQuery(${FORMAT}, () => {`, ...body, "})"].join("\n"),
  };
}
