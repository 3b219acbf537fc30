import type { Table } from "../columns/table.js";
import type { Fields } from "../core/dtype.js";
import { fieldsOfSource, type Step, withStep } from "../plan/step.js";
import { checkConforms } from "../plan/verbs/conform.js";
import { project } from "../runtime/steps/take-rows.js";
import type { DynamicFrame } from "../types/frame.js";
import { frameOf, Planned, tableOf } from "./frame.js";

/** What stands behind the `Query` type. */
export class PlannedQuery extends Planned<PlannedQuery> {
  protected after(step: Step): PlannedQuery {
    return new PlannedQuery(withStep(this.plan, step));
  }

  run(frame: DynamicFrame): DynamicFrame {
    const input = fieldsOfSource(this.plan.source);
    return frameOf(this.execute(conformingTable(frame, input)));
  }
}

/** The frame's data under exactly this schema: its other columns are left out. */
export function conformingTable(frame: DynamicFrame, fields: Fields): Table {
  const table = tableOf(frame);
  if (table.fields === fields) return table;
  checkConforms(table.fields, fields);
  return project(table, fields);
}
