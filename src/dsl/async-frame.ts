import type { Table } from "../columns/table.js";
import { concatTables, rowsOf } from "../columns/table-rows.js";
import { describeValue } from "../core/describe-value.js";
import type { Dtypes } from "../core/dtype.js";
import { SchemaError, UnsupportedError } from "../core/errors.js";
import { optional } from "../ops/parameter.js";
import type { AsyncBackend, AsyncRequest, SqlStatement } from "../plan/backend.js";
import { checkOrder } from "../plan/row-order.js";
import { type Origin, type Plan, type Step, withStep } from "../plan/step.js";
import { checkHeight } from "../runtime/steps/result-size.js";
import type { AsyncFrame, BatchesOptions, CollectOptions } from "../types/async-frame.js";
import { EagerFrame, Planned } from "./frame.js";
import { knownOptions, readParameter } from "./parameters.js";

export const DEFAULT_BATCH_ROWS = 65_536;
const BATCH_ROWS = optional("batchRows", "size", DEFAULT_BATCH_ROWS);

/** What stands behind the `AsyncFrame` type. */
export class ExternalFrame extends Planned<ExternalFrame, AsyncBackend> {
  protected after(step: Step): ExternalFrame {
    checkOrder(this.plan, step);
    return new ExternalFrame(withStep(this.plan, step), this.backend);
  }

  protected override planOfOther(verb: string, other: unknown): Plan {
    if (!(other instanceof ExternalFrame)) return super.planOfOther(verb, other);
    if (other.backend.connection === this.backend.connection) return other.plan;
    const whose = other.backend.name === this.backend.name ? "another connection" : other.backend.name;
    const reason = `the other frame belongs to ${whose}. Collect it first, or copy it with createTable`;
    throw new UnsupportedError(verb, this.backend.name, reason);
  }

  /** The result's rows, in tables of whatever heights the back end gives. */
  async *tables(request: AsyncRequest): AsyncGenerator<Table> {
    request.signal?.throwIfAborted();
    yield* this.prepared(request);
  }

  async collect(options?: CollectOptions): Promise<EagerFrame> {
    const signal = readSignal("collect", knownOptions("collect", ["signal"], options).signal);
    const tables: Table[] = [];
    let height = 0;
    for await (const table of this.tables({ signal, batchRows: null })) {
      checkHeight("collect", (height += table.height));
      tables.push(table);
    }
    return new EagerFrame(concatTables(this.fields, tables));
  }

  async *batches(options?: BatchesOptions): AsyncGenerator<EagerFrame> {
    const signal = readSignal("batches", knownOptions("batches", ["signal", "batchRows"], options).signal);
    const batchRows = readParameter("batches", BATCH_ROWS, options?.batchRows);
    for await (const table of this.tables({ signal, batchRows })) {
      for (let start = 0; start < table.height; start += batchRows) {
        signal?.throwIfAborted();
        yield new EagerFrame({ ...rowsOf(table, start, start + batchRows), fields: this.fields });
      }
    }
  }

  toSql(): SqlStatement {
    return this.backend.toSql(this.optimised);
  }

  pivot(): never {
    throw new UnsupportedError(
      "pivot",
      this.backend.name,
      "its columns come from the data, so collect first",
    );
  }
}

export function isSignal(value: unknown): value is AbortSignal {
  return typeof (value as AbortSignal | null)?.throwIfAborted === "function";
}

export function readSignal(method: string, given: unknown): AbortSignal | undefined {
  if (given === undefined || isSignal(given)) return given;
  throw new SchemaError(`${method}: signal must be an AbortSignal, not ${describeValue(given)}`);
}

/** A frame of all the rows of `origin`. `agreement/objects.ts` holds the class to the interface. */
export function asyncFrameOf(origin: Origin, backend: AsyncBackend): AsyncFrame<Dtypes> {
  const plan: Plan = { source: { kind: "external", origin, fields: origin.fields }, steps: [] };
  return new ExternalFrame(plan, backend) as unknown as AsyncFrame<Dtypes>;
}
