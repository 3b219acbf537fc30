import type { Table } from "../../columns/table.js";
import type { Fields } from "../../core/dtype.js";
import type { Checked } from "../../plan/checked.js";
import { fieldsBefore, fieldsOfPlan, type Plan, type Step } from "../../plan/step.js";
import type { ConcatStep } from "../../plan/steps/concat.js";
import { definitionOfStep, mapSidePlans, runsInBatches } from "../../plan/steps/table.js";
import { newContext } from "../../runtime/context.js";
import { runPlan } from "../../runtime/run-plan.js";
import { checkCells } from "../../runtime/steps/result-size.js";
import { project } from "../../runtime/steps/take-rows.js";
import { atLeast, gathered } from "../regroup.js";
import { type Batches, numbered, tablesOf } from "./batch.js";
import { folded } from "./fold/fold.js";
import { foldOf } from "./fold/folds.js";
import { selectionAfter } from "./fold/select-rows.js";
import { onBatch } from "./locate-failure.js";
import type { FilesOrigin } from "./origin.js";
import { indexed, isWindow, windowed } from "./positions.js";
import { isReadWhole, readFiles } from "./read-files.js";

/** As many as the usual row group has, so that one is seldom cut in two. */
const BATCH_ROWS = 1 << 17;

/** A batch is never endless, which would tell a format to read all of its file first. */
const MOST_ROWS = 2 ** 31 - 1;

/** Rows on their way through a plan. */
interface Stream {
  readonly batches: Batches;
  /** Steps that each batch has yet to go through. They run together, so that the engine can fuse them. */
  readonly pending: readonly Step[];
}

/** One run of a plan over files. Steps take a batch at a time until one needs all of its input at once. */
export class Run {
  readonly #signal: AbortSignal | undefined;
  readonly #context = newContext(null, new WeakMap());
  readonly #sides = new Map<Plan, Table>();

  constructor(signal: AbortSignal | undefined) {
    this.#signal = signal;
  }

  async whole(plan: Plan): Promise<Table> {
    return this.#gather(await this.batches(plan), plan);
  }

  async batches(plan: Plan): Promise<Batches> {
    const { source, steps } = plan;
    if (source.kind !== "external") return numbered([runPlan(plan, this.#context)]);
    const origin = source.origin as FilesOrigin;
    const read = (isLent: boolean): Batches => this.#read(origin, source.fields, steps, isLent);
    const fromFiles = read(false);
    let stream: Stream = { batches: fromFiles, pending: [] };
    for (const [index, step] of steps.entries()) {
      const next = await this.#through(step, stream, origin);
      if (next !== undefined) {
        stream = next;
        continue;
      }
      const fold = foldOf(step, fieldsBefore(plan, index), this.#context);
      const { pending } = stream;
      // A fold keeps nothing of a batch, so the files may lend them unless another stage stands between.
      const batches = fold && stream.batches === fromFiles ? read(true) : stream.batches;
      const table = fold
        ? await folded(fold, batches, (batch) => selectionAfter(pending, batch, this.#context))
        : await this.#gather(this.#flush(stream), { source, steps: steps.slice(0, index) });
      const rest: Step[] = [];
      for (const later of steps.slice(fold ? index + 1 : index)) rest.push(await this.#withSides(later));
      return numbered([this.#run(rest, table)]);
    }
    return this.#flush(stream);
  }

  #read(origin: FilesOrigin, fields: Fields, steps: readonly Step[], isLent: boolean): Batches {
    const { options } = origin;
    const signals = [this.#signal, options.signal].filter((signal) => signal !== undefined);
    const signal = signals.length < 2 ? signals.at(0) : AbortSignal.any(signals);
    const batchRows = Math.min(
      options.batchRows ?? BATCH_ROWS,
      isReadWhole(origin) ? MOST_ROWS : rowsWanted(steps.at(0)),
    );
    return readFiles(origin, { fields, conditions: leadingConditions(steps), batchRows, isLent, signal });
  }

  /** The stream after one more step, or undefined if the step needs more than a batch at a time. */
  async #through(step: Step, stream: Stream, origin: FilesOrigin): Promise<Stream | undefined> {
    const only = (batches: Batches): Stream => ({ batches, pending: [] });
    if (step.kind === "concat") return only(numbered(this.#concatenated(this.#flush(stream), step)));
    if (step.kind === "rowIndex") return only(indexed(this.#flush(stream), step, this.#context));
    if (isWindow(step)) return only(windowed(this.#flush(stream), step, isReadWhole(origin)));
    if (!runsInBatches(step)) return undefined;

    const ready = await this.#withSides(step);
    const sideRows = sidesOf(step).reduce((sum, side) => sum + this.#sides.get(side)!.height, 0);
    if (sideRows <= BATCH_ROWS) return { batches: stream.batches, pending: [...stream.pending, ready] };
    // Each batch goes over the whole of the other side, so it must be as long for that to stay in proportion.
    return { batches: numbered(atLeast(sideRows, tablesOf(this.#flush(stream)))), pending: [ready] };
  }

  async *#concatenated(first: Batches, { others, fields }: ConcatStep): AsyncGenerator<Table> {
    for await (const { table } of first) yield project(table, fields);
    for (const other of others)
      for await (const { table } of await this.batches(other)) yield project(table, fields);
  }

  /** The step, with the result of each side plan in the place of that plan. One that steps share runs once. */
  async #withSides(step: Step): Promise<Step> {
    for (const side of sidesOf(step)) {
      if (!this.#sides.has(side)) this.#sides.set(side, await this.whole(side));
    }
    return mapSidePlans(step, (side) => ({
      source: { kind: "table", table: this.#sides.get(side)! },
      steps: [],
    }));
  }

  #flush({ batches, pending }: Stream): Batches {
    return pending.length === 0 ? batches : numbered(this.#each(batches, pending));
  }

  async *#each(batches: Batches, steps: readonly Step[]): AsyncGenerator<Table> {
    for await (const batch of batches) yield onBatch(batch, (table) => this.#run(steps, table));
  }

  #run(steps: readonly Step[], table: Table): Table {
    return runPlan({ source: { kind: "table", table }, steps }, this.#context);
  }

  /** A join's size is checked for each batch, and here for all of them. */
  #gather(batches: Batches, plan: Plan): Promise<Table> {
    const fields = fieldsOfPlan(plan);
    const joins = plan.steps.some(
      (step) => step.kind === "join" && step.how !== "semi" && step.how !== "anti",
    );
    return gathered(fields, tablesOf(batches), (height) => {
      if (joins) checkCells("join", height, fields.size, this.#context, undefined, "at least ");
    });
  }
}

function sidesOf(step: Step): Plan[] {
  return definitionOfStep(step)
    .sides(step)
    .map(({ plan }) => plan);
}

/** The predicates of the filters that a plan starts with, as far as each row passes them or not by itself. */
function leadingConditions(steps: readonly Step[]): Checked[] {
  const conditions: Checked[] = [];
  for (const step of steps) {
    if (step.kind !== "filter" || !runsInBatches(step)) break;
    conditions.push(step.predicate);
  }
  return conditions;
}

/** A batch need be no longer than a `head`. */
function rowsWanted(first: Step | undefined): number {
  const isHead = first !== undefined && isWindow(first) && first.length !== null;
  return isHead ? Math.max(first.offset + first.length!, 1) : MOST_ROWS;
}
