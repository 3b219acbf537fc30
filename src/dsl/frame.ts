import type { Table } from "../columns/table.js";
import { describeValue } from "../core/describe-value.js";
import type { Dtypes } from "../core/dtype.js";
import type { OutputForms } from "../core/dtypes/definition.js";
import { SchemaError } from "../core/errors.js";
import { EXACT_FORMS, USUAL_FORMS } from "../core/js-values.js";
import { optional, required } from "../ops/parameter.js";
import type { Backend } from "../plan/backend.js";
import { dtypeOfColumn } from "../plan/check-expr.js";
import { explain } from "../plan/explain.js";
import { optimise } from "../plan/optimise/optimise.js";
import { fieldsOfPlan, type Plan, type Step, withStep } from "../plan/step.js";
import { checkGroupKeys } from "../plan/verbs/expression-verbs.js";
import { checkPivot } from "../plan/verbs/reshape-verbs.js";
import { newContext } from "../runtime/context.js";
import { tablesEqual } from "../runtime/equals.js";
import { tableFromColumns } from "../runtime/js/from-columns.js";
import { columnsOfRows } from "../runtime/js/from-rows.js";
import { inferFields } from "../runtime/js/infer-fields.js";
import { tableToJsonRows } from "../runtime/js/json.js";
import { columnValues, iterateRows, onlyValue, rowAt, valueAt } from "../runtime/js/single-values.js";
import { tableToColumns } from "../runtime/js/to-columns.js";
import { tableToRows } from "../runtime/js/to-rows.js";
import { type MemoryBackend, memoryBackend } from "../runtime/memory-backend.js";
import { formatTable } from "../runtime/print/table.js";
import { runStep } from "../runtime/run-plan.js";
import { partitionTable } from "../runtime/steps/partition.js";
import { runPivot } from "../runtime/steps/pivot.js";
import type { DynamicFrame, ExplainOptions } from "../types/frame.js";
import type { FrameFunction } from "../types/infer-frame.js";
import type { PivotOptions } from "../types/reshape.js";
import type { OutputOptions } from "../types/values.js";
import { typedAs } from "./agreement/typed-as.js";
import { inputNodes } from "./inputs.js";
import { type Outline, outlineOfPlan } from "./outline.js";
import { readOptions, readParameter } from "./parameters.js";
import { shower } from "./show.js";
import { PIVOT_OPTIONS, splitOptions, withNames } from "./verb-options.js";
import { Verbs } from "./verbs.js";

/** What stands behind the `Frame` type. */
export class EagerFrame extends Verbs<EagerFrame> {
  readonly #table: Table;
  #isBeingCompared = false;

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
        checkPivot(this.fields, readOptions("pivot", PIVOT_OPTIONS, withNames(options, this.fields))),
        this.#table,
        newContext(),
      ),
    );
  }

  lazy(): DeferredFrame {
    return new DeferredFrame(this.plan, memoryBackend());
  }

  toRows(options?: OutputOptions): unknown {
    return tableToRows(this.#table, readForms("toRows", options));
  }

  toColumns(options?: OutputOptions): unknown {
    return tableToColumns(this.#table, readForms("toColumns", options));
  }

  get shape(): [number, number] {
    return [this.height, this.width];
  }

  isEmpty(): boolean {
    return this.height === 0;
  }

  /**
   * Jest and vitest compare two iterables by reading `size` and then every item. That must not fail on an
   * integer past 2^53, as a user's own loop does, so the iteration that follows this gives such a one as a bigint.
   */
  get size(): number {
    this.#isBeingCompared = true;
    return this.height;
  }

  [Symbol.iterator](): Iterator<unknown> {
    const forms: OutputForms = this.#isBeingCompared ? { ...USUAL_FORMS, int64: "either" } : USUAL_FORMS;
    this.#isBeingCompared = false;
    return iterateRows(this.#table, forms);
  }

  iterRows(options?: OutputOptions): IterableIterator<unknown> {
    return iterateRows(this.#table, readForms("iterRows", options));
  }

  row(index: number, options?: OutputOptions): unknown {
    return rowAt(
      this.#table,
      readParameter("row", required("index", "integer"), index),
      readForms("row", options),
    );
  }

  item(...args: unknown[]): unknown {
    const [place, options] = splitOptions<OutputOptions>(args);
    if (place.length === 0) return onlyValue(this.#table, readForms("item", options));
    const row = readParameter("item", required("row", "integer"), place[0] as number);
    return valueAt(this.#table, row, this.#column("item", place[1]), readForms("item", options));
  }

  getColumn(name: unknown, options?: OutputOptions): unknown {
    return columnValues(this.#table, this.#column("getColumn", name), readForms("getColumn", options));
  }

  #column(method: string, given: unknown): string {
    const name = readParameter(method, required("name", "text"), given as string);
    dtypeOfColumn(name, this.fields);
    return name;
  }

  partitionBy(...inputs: unknown[]): EagerFrame[] {
    const keys = checkGroupKeys(this.fields, inputNodes(inputs, this.fields));
    return partitionTable(this.#table, keys, newContext()).map((part) => new EagerFrame(part));
  }

  /** @param key only `JSON.stringify` passes one, and it gets text for what its numbers would lose */
  toJSON(...[key]: unknown[]): unknown {
    return typeof key === "string" ? tableToJsonRows(this.#table) : this.toRows();
  }

  equals(other: unknown): boolean {
    return tablesEqual(this.#table, EagerFrame.tableOf(other));
  }

  override toString(): string {
    return formatTable(this.#table);
  }
}

const showData = shower(EagerFrame.prototype, ["height", "data"]);

/** The part that lazy frames, queries and async frames share: verbs add to a plan, which is optimised once. */
export abstract class Planned<
  Next,
  Runner extends Backend<never, unknown> = MemoryBackend,
> extends Verbs<Next> {
  readonly #plan: Plan;
  readonly #backend: Runner;
  #optimised: Plan | undefined;
  #prepared: ReturnType<Runner["prepare"]> | undefined;

  constructor(plan: Plan, backend: Runner) {
    super(fieldsOfPlan(plan));
    this.#plan = plan;
    this.#backend = backend;
    showOutline(this);
  }

  get backend(): Runner {
    return this.#backend;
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

  protected get prepared(): ReturnType<Runner["prepare"]> {
    return (this.#prepared ??= this.#backend.prepare(this.optimised) as ReturnType<Runner["prepare"]>);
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
    return new DeferredFrame(withStep(this.plan, step), this.backend);
  }

  collect(): EagerFrame {
    return new EagerFrame(this.prepared(undefined));
  }

  pivot(options: PivotOptions<Dtypes>): DeferredFrame {
    const pivot = checkPivot(
      this.fields,
      readOptions("pivot", PIVOT_OPTIONS, withNames(options, this.fields)),
    );
    return new EagerFrame(runPivot(pivot, this.prepared(undefined), newContext())).lazy();
  }
}

const OUTPUT_OPTIONS = [
  optional("int64", ["number", "bigint"], "number"),
  optional("date", ["Date", "text"], "Date"),
  optional("decimal", ["text", "number"], "text"),
];

function readForms(method: string, options: OutputOptions | undefined): OutputForms {
  return {
    ...USUAL_FORMS,
    ...readOptions(method, OUTPUT_OPTIONS, options),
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
 * A frame from columns or from rows, whose dtypes follow from its values. A column that is empty or all null needs a `schema`.
 *
 * @example
 * frame({ nrs: [1, null], random: [0.3, 0.9] }); // Frame<{ nrs: "i64?"; random: "f64" }>
 * frame([{ id: 1, name: "Ada" }]); // Frame<{ id: "i64"; name: "str" }>
 */
export const frame = typedAs<FrameFunction>()((data: unknown) => {
  const columns = Array.isArray(data) ? columnsOfRows(data) : data;
  return frameOf(tableFromColumns(inferFields(columns), columns));
});
