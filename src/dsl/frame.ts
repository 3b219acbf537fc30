import type { Table } from "../columns/table.js";
import { describeValue } from "../core/describe-value.js";
import type { Dtypes } from "../core/dtype.js";
import type { OutputForms } from "../core/dtypes/definition.js";
import { SchemaError } from "../core/errors.js";
import { EXACT_FORMS, USUAL_FORMS } from "../core/js-values.js";
import { optional } from "../ops/parameter.js";
import { explain } from "../plan/explain.js";
import { optimise } from "../plan/optimise/optimise.js";
import { fieldsOfPlan, type Plan, type Step, withStep } from "../plan/step.js";
import { checkPivot } from "../plan/verbs/reshape-verbs.js";
import { newContext } from "../runtime/context.js";
import { tablesEqual } from "../runtime/equals.js";
import { tableFromColumns } from "../runtime/js/from-columns.js";
import { inferFields } from "../runtime/js/infer-fields.js";
import { tableToColumns } from "../runtime/js/to-columns.js";
import { tableToRows } from "../runtime/js/to-rows.js";
import { type MemoryBackend, memoryBackend } from "../runtime/memory-backend.js";
import { formatTable } from "../runtime/print/table.js";
import { runStep } from "../runtime/run-plan.js";
import { runPivot } from "../runtime/steps/pivot.js";
import type { DynamicFrame, ExplainOptions, OutputOptions } from "../types/frame.js";
import type { FrameFunction } from "../types/infer-frame.js";
import type { PivotOptions } from "../types/reshape.js";
import { typedAs } from "./agreement/typed-as.js";
import { type Outline, outlineOfPlan } from "./outline.js";
import { readOptions } from "./parameters.js";
import { shower } from "./show.js";
import { PIVOT_OPTIONS } from "./verb-options.js";
import { Verbs } from "./verbs.js";

/** What stands behind the `Frame` type. */
export class EagerFrame extends Verbs<EagerFrame> {
  readonly #table: Table;

  constructor(table: Table) {
    super(table.fields);
    this.#table = table;
    showData(this);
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

  /** Each column's values, in forms that lose nothing and that `fromColumns` takes back. */
  get data(): Record<string, unknown[]> {
    return tableToColumns(this.#table, EXACT_FORMS);
  }

  get width(): number {
    return this.fields.size;
  }

  protected after(step: Step): EagerFrame {
    return new EagerFrame(runStep(step, this.#table, newContext()));
  }

  pivot(options: PivotOptions<Dtypes>): EagerFrame {
    return new EagerFrame(
      runPivot(
        checkPivot(this.fields, readOptions("pivot", PIVOT_OPTIONS, options)),
        this.#table,
        newContext(),
      ),
    );
  }

  lazy(): DeferredFrame {
    return new DeferredFrame(this.plan);
  }

  toRows(options?: OutputOptions): unknown {
    return tableToRows(this.#table, readForms("toRows", options));
  }

  toColumns(options?: OutputOptions): unknown {
    return tableToColumns(this.#table, readForms("toColumns", options));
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

const showData = shower(EagerFrame.prototype, ["height", "data"]);

/** The part that lazy frames and queries share: verbs add to a plan, which is optimised once. */
export abstract class Planned<Next> extends Verbs<Next> {
  readonly #plan: Plan;
  readonly #backend: MemoryBackend;
  #optimised: Plan | undefined;
  #prepared: ReturnType<MemoryBackend["prepare"]> | undefined;

  constructor(plan: Plan, backend = memoryBackend()) {
    super(fieldsOfPlan(plan));
    this.#plan = plan;
    this.#backend = backend;
    showOutline(this);
  }

  get outline(): Outline {
    return outlineOfPlan(this.#plan);
  }

  get plan(): Plan {
    return this.#plan;
  }

  get optimised(): Plan {
    return (this.#optimised ??= optimise(this.#plan, this.#backend.computeConstant));
  }

  protected execute(input?: Table): Table {
    return (this.#prepared ??= this.#backend.prepare(this.optimised))(input);
  }

  explain(options?: ExplainOptions): string {
    const { optimized } = readOptions("explain", [optional("optimized", "flag", true)], options);
    return explain(optimized ? this.optimised : this.#plan);
  }

  override toString(): string {
    return this.explain();
  }
}

const showOutline = shower(Planned.prototype, ["outline"]);

/** What stands behind the `LazyFrame` type. */
export class DeferredFrame extends Planned<DeferredFrame> {
  protected after(step: Step): DeferredFrame {
    return new DeferredFrame(withStep(this.plan, step));
  }

  collect(): EagerFrame {
    return new EagerFrame(this.execute());
  }

  pivot(options: PivotOptions<Dtypes>): DeferredFrame {
    const pivot = checkPivot(this.fields, readOptions("pivot", PIVOT_OPTIONS, options));
    return new EagerFrame(runPivot(pivot, this.execute(), newContext())).lazy();
  }
}

function readForms(method: string, options: OutputOptions | undefined): OutputForms {
  return {
    ...USUAL_FORMS,
    ...readOptions(method, [optional("int64", ["number", "bigint"], "number")], options),
  };
}

/** `agreement/objects.ts` holds the class to the interface. */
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
export const frame = typedAs<FrameFunction>()((columns: unknown) =>
  frameOf(tableFromColumns(inferFields(columns), columns)),
);
