import type { Table } from "../columns/table.js";
import type { Fields } from "../core/dtype.js";
import { checkExprs } from "../plan/check-expr.js";
import { fieldsOfSource, type Step, withStep } from "../plan/step.js";
import { checkConforms } from "../plan/verbs/conform.js";
import { selectStep } from "../plan/verbs/expression-verbs.js";
import { project } from "../runtime/steps/take-rows.js";
import { ExternalFrame } from "./async-frame.js";
import { EagerFrame, frameOf, Planned } from "./frame.js";
import { inputNodes } from "./inputs.js";

/** What stands behind the `Query` type. */
export class PlannedQuery extends Planned<PlannedQuery> {
  protected after(step: Step): PlannedQuery {
    return new PlannedQuery(withStep(this.plan, step), this.backend);
  }

  run(frame: unknown): unknown {
    const input = fieldsOfSource(this.plan.source);
    if (!(frame instanceof ExternalFrame)) return frameOf(this.prepared(conformingTable(frame, input)));
    checkConforms(frame.fields, input);
    // Each column is taken as the query declared it, which may be nullable where the frame's is not.
    const columns = checkExprs(inputNodes([...input.keys()], input), input);
    return frame.afterEach([selectStep(columns), ...this.plan.steps]);
  }
}

/** The frame's data under exactly this schema: its other columns are left out. */
export function conformingTable(frame: unknown, fields: Fields): Table {
  const table = EagerFrame.tableOf(frame);
  if (table.fields === fields) return table;
  checkConforms(table.fields, fields);
  return project(table, fields);
}
