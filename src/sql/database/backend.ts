import type { Table } from "../../columns/table.js";
import { ComputeError, DataError } from "../../core/errors.js";
import type { AsyncBackend, AsyncRequest, SqlStatement } from "../../plan/backend.js";
import { canFail } from "../../plan/expressions.js";
import { fieldsOfPlan, type Plan } from "../../plan/step.js";
import { evaluationsOf } from "../../plan/steps/table.js";
import { computeConstant } from "../../rowwise/apply.js";
import { compilePlan } from "../compile.js";
import { ask } from "./ask.js";
import { eachAbortable } from "./cancel.js";
import { checkResult, OutOfRange } from "./check-result.js";
import type { Driver } from "./driver.js";
import { DatabaseError } from "./errors.js";
import { type GuardedPlan, guardPlan, misfitError, originsOf, plansIn } from "./guards.js";

/** Runs plans in a database. */
export class SqlBackend implements AsyncBackend {
  readonly computeConstant = computeConstant;
  // Private, so that printing a frame cannot show the client and its password.
  readonly #driver: Driver;
  readonly #running = new Set<AsyncGenerator<Table>>();
  #isClosed = false;

  constructor(driver: Driver) {
    this.#driver = driver;
  }

  get driver(): Driver {
    return this.#driver;
  }

  get name(): string {
    return this.#driver.engine.dialect.name;
  }

  get connection(): object {
    return this.#driver.connection;
  }

  toSql(plan: Plan): SqlStatement {
    return this.#compile(guardPlan(plan, this.#driver.engine).plan);
  }

  prepare(plan: Plan): (request: AsyncRequest) => AsyncIterable<Table> {
    // Whatever is refused is refused here, before the catalog is asked.
    const statement = this.#compile(plan);
    return (request) => eachAbortable(this.#run(plan, statement, request), request.signal);
  }

  async close(): Promise<void> {
    if (this.#isClosed) return;
    this.#isClosed = true;
    await Promise.allSettled([...this.#running].map((tables) => tables.return(undefined)));
    await this.#driver.close();
  }

  throwIfClosed(): void {
    if (this.#isClosed) throw new DatabaseError(this.name, "the database has been closed");
  }

  /** Holds a plan's sources to their schemas, and gives the plan that is safe to run on them. */
  async admit(plan: Plan, signal: AbortSignal | undefined): Promise<GuardedPlan> {
    this.throwIfClosed();
    for (const origin of originsOf(plan)) await origin.inspect(signal);
    const guarded = guardPlan(plan, this.#driver.engine);
    if (guarded.probe !== null) {
      const [found] = await ask(this.#driver, guarded.probe.query, { doubt: "i64" }, signal);
      if (found !== undefined) throw misfitError(guarded.probe.suspicions[found.doubt]);
    }
    return guarded;
  }

  async *#run(plan: Plan, unguarded: SqlStatement, request: AsyncRequest): AsyncGenerator<Table> {
    const guarded = await this.admit(plan, request.signal);
    this.throwIfClosed();
    const statement = guarded.plan === plan ? unguarded : this.#compile(guarded.plan);
    const tables = this.#driver.select(statement, fieldsOfPlan(plan), request);
    this.#running.add(tables);
    try {
      for await (const table of tables) {
        checkResult(table);
        yield table;
      }
    } catch (error) {
      throw error instanceof DataError ? resultError(error, plan, this.name) : guarded.explain(error);
    } finally {
      this.#running.delete(tables);
    }
    // `close` may have ended it early.
    this.throwIfClosed();
  }

  #compile(plan: Plan): SqlStatement {
    const { dialect, wire } = this.#driver.engine;
    return compilePlan(plan, dialect, wire);
  }
}

function resultError(error: DataError, plan: Plan, backend: string): Error {
  const { column, value, expected } = error;
  const message = `the result from ${backend} does not fit its schema: ${error.message}`;
  const exprs = plansIn(plan).flatMap(({ steps }) => steps.flatMap(evaluationsOf).flat());
  const isOverflow = error instanceof OutOfRange && exprs.some(canFail);
  return isOverflow ? new ComputeError(message) : new DataError(message, { column, value, expected });
}
