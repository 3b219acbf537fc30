import type { Table } from "../columns/table.js";
import { describeValue } from "../core/describe-value.js";
import { SchemaError } from "../core/errors.js";
import { optional, type Options } from "../ops/rule.js";
import { explain } from "../plan/explain.js";
import { withStep } from "../plan/optimise/steps.js";
import { fieldsOfPlan, type Plan, type Step } from "../plan/step.js";
import { tablesEqual } from "../runtime/equals.js";
import { tableFromColumns } from "../runtime/js/from-columns.js";
import { inferFields } from "../runtime/js/infer-fields.js";
import { tableToColumns } from "../runtime/js/to-columns.js";
import { tableToRows } from "../runtime/js/to-rows.js";
import type { Int64As } from "../runtime/js/value-reader.js";
import { formatTable } from "../runtime/print/table.js";
import { runPlan, runStep } from "../runtime/run-plan.js";
import { optimise } from "../plan/optimise/optimise.js";
import { checkPivot } from "../plan/verbs/reshape-verbs.js";
import { runPivot } from "../runtime/steps/pivot.js";
import type { DynamicFrame } from "../types/frame.js";
import type { FrameFunction } from "../types/infer-frame.js";
import { readOptions } from "./parameters.js";
import { PIVOT_OPTIONS } from "./verb-options.js";
import { Verbs } from "./verbs.js";

/** What stands behind the `Frame` type. */
class EagerFrame extends Verbs<EagerFrame> {
  readonly #table: Table;

  constructor(table: Table) {
    super(table.fields);
    this.#table = table;
  }

  static tableOf(frame: unknown): Table {
    if (frame instanceof EagerFrame) return frame.#table;
    const given =
      frame instanceof Verbs
        ? "a plan that has not run: call collect() or run() first"
        : describeValue(frame);
    throw new SchemaError(`expected a frame, not ${given}`);
  }

  get plan(): Plan {
    return { source: { kind: "table", table: this.#table }, steps: [] };
  }

  get height(): number {
    return this.#table.height;
  }

  get width(): number {
    return this.fields.size;
  }

  protected after(step: Step): EagerFrame {
    return new EagerFrame(runStep(step, this.#table));
  }

  pivot(options: unknown): EagerFrame {
    return new EagerFrame(
      runPivot(checkPivot(this.fields, readOptions("pivot", PIVOT_OPTIONS, options)), this.#table),
    );
  }

  lazy(): DeferredFrame {
    return new DeferredFrame(this.plan);
  }

  toRows(options?: unknown): unknown {
    return tableToRows(this.#table, readInt64("toRows", options));
  }

  toColumns(options?: unknown): unknown {
    return tableToColumns(this.#table, readInt64("toColumns", options));
  }

  toJSON(): unknown {
    return this.toRows();
  }

  equals(other: unknown): boolean {
    return tablesEqual(this.#table, EagerFrame.tableOf(other));
  }

  override toString(): string {
    return formatTable(this.#table);
  }
}

/** The part that lazy frames and queries share: verbs add to a plan, which is optimised once. */
export abstract class Planned<Next> extends Verbs<Next> {
  readonly #plan: Plan;
  #optimised: Plan | undefined;

  constructor(plan: Plan) {
    super(fieldsOfPlan(plan));
    this.#plan = plan;
  }

  get plan(): Plan {
    return this.#plan;
  }

  get optimised(): Plan {
    return (this.#optimised ??= optimise(this.#plan));
  }

  explain(options?: unknown): string {
    const { optimized } = readOptions<Options>("explain", [optional("optimized", "flag", true)], options);
    return explain(optimized ? this.optimised : this.#plan);
  }

  override toString(): string {
    return this.explain();
  }
}

/** What stands behind the `LazyFrame` type. */
class DeferredFrame extends Planned<DeferredFrame> {
  protected after(step: Step): DeferredFrame {
    return new DeferredFrame(withStep(this.plan, step));
  }

  collect(): EagerFrame {
    return new EagerFrame(runPlan(this.optimised));
  }

  pivot(options: unknown): DeferredFrame {
    const pivot = checkPivot(this.fields, readOptions("pivot", PIVOT_OPTIONS, options));
    return new EagerFrame(runPivot(pivot, runPlan(this.optimised))).lazy();
  }
}

function readInt64(method: string, options: unknown): Int64As {
  const int64 = optional("int64", ["number", "bigint"], "number");
  return readOptions<{ int64: Int64As }>(method, [int64], options).int64;
}

export function frameOf(table: Table): DynamicFrame {
  return new EagerFrame(table) as unknown as DynamicFrame;
}

export function tableOf(frame: DynamicFrame): Table {
  return EagerFrame.tableOf(frame);
}

/**
 * A frame whose dtypes follow from its values. A column that is empty or all null needs a `schema`.
 *
 * @example
 * frame({ nrs: [1, null], random: [0.3, 0.9] }); // Frame<{ nrs: "i64?"; random: "f64" }>
 */
export const frame = ((columns: unknown) =>
  frameOf(tableFromColumns(inferFields(columns), columns))) as FrameFunction;
