import type { Table } from "../../columns/table.js";
import { describeValue } from "../../core/describe-value.js";
import type { Dtype, Fields } from "../../core/dtype.js";
import { SchemaError, UnsupportedError } from "../../core/errors.js";
import { repeated } from "../../core/repeated.js";
import { DEFAULT_BATCH_ROWS, ExternalFrame } from "../../dsl/async-frame.js";
import { DeferredFrame, EagerFrame } from "../../dsl/frame.js";
import { compilePlan } from "../compile.js";
import { quoteName } from "../quote.js";
import type { SqlBackend } from "./backend.js";
import type { Engine, Name, Writer } from "./driver.js";
import { columnLabel } from "./fit.js";
import { insertion } from "./insert.js";
import { noSuchTable } from "./names.js";
import { copyInTurn } from "./turns.js";

export type WriteMethod = "createTable" | "insertInto";

export async function write(
  backend: SqlBackend,
  method: WriteMethod,
  name: Name,
  frame: unknown,
  signal: AbortSignal | undefined,
): Promise<void> {
  const { driver } = backend;
  const { engine } = driver;
  if (!(frame instanceof EagerFrame || frame instanceof DeferredFrame || frame instanceof ExternalFrame)) {
    throw new SchemaError(
      `${method}: expected a frame, a lazy frame or an AsyncFrame, not ${describeValue(frame)}`,
    );
  }
  const { fields } = frame;
  checkStorable(method, fields, engine);
  backend.throwIfClosed();
  signal?.throwIfAborted();

  const isHere = frame instanceof ExternalFrame && frame.backend.connection === backend.connection;
  // What cannot be computed is refused before anything is sent.
  if (frame instanceof ExternalFrame) frame.backend.prepare(frame.optimised);
  const guarded = isHere ? await backend.admit(frame.optimised, signal) : null;
  const isNew = method === "createTable";

  async function fill(writer: Writer): Promise<void> {
    const columns = await writer.describe(name);
    if (columns === undefined) throw noSuchTable(backend.name, name);
    const { insert, explain } = insertion(name, columns, fields, engine);
    try {
      if (guarded === null)
        await writer.append({ name, fields, isNew, insert }, tablesOf(frame as Source, signal));
      else await writer.execute(insert(compilePlan(guarded.plan, engine.dialect)));
    } catch (error) {
      throw explain(guarded?.explain(error) ?? error);
    }
    signal?.throwIfAborted();
  }

  async function work(writer: Writer): Promise<void> {
    if (isNew) await writer.create(name, fields);
    await fill(writer).catch(async (error: unknown) => {
      // The first failure is the one to tell of.
      if (isNew) await writer.drop?.(name).catch(() => {});
      throw error;
    });
  }

  if (isHere || !(frame instanceof ExternalFrame)) return driver.write(work, signal);
  await copyInTurn(frame.backend.connection, backend.connection, async () => {
    backend.throwIfClosed();
    await driver.write(work, signal);
  });
}

type Source = EagerFrame | DeferredFrame | ExternalFrame;

async function* tablesOf(frame: Source, signal: AbortSignal | undefined): AsyncGenerator<Table> {
  if (frame instanceof ExternalFrame) yield* frame.tables({ signal, batchRows: DEFAULT_BATCH_ROWS });
  else yield EagerFrame.tableOf(frame instanceof DeferredFrame ? frame.collect() : frame);
}

function checkStorable(method: WriteMethod, fields: Fields, engine: Engine): void {
  const refuse = (reason: string): never => {
    throw new UnsupportedError(method, engine.dialect.name, reason);
  };
  function checkMembers(members: readonly [string, Dtype][], path: readonly string[]): void {
    if (members.length === 0)
      refuse(path.length === 0 ? "the frame has no columns" : `${columnLabel(path)} has no fields`);
    for (const [name, dtype] of members) {
      quoteName(name);
      checkDtype(dtype, [...path, name]);
    }
    const [clash] = repeated(members.map(([name]) => (engine.ignoresCase ? name.toLowerCase() : name)));
    if (clash !== undefined)
      refuse(
        `it ignores the case of names, so there would be more than one ${columnLabel([...path, clash])}`,
      );
  }
  function checkDtype(dtype: Dtype, path: readonly string[]): void {
    const obstacle = engine.obstacleTo(dtype, path.at(-1)!);
    if (obstacle !== undefined) refuse(`${columnLabel(path)} cannot be stored: ${obstacle}`);
    if (typeof dtype === "string") return;
    if (dtype.kind === "list") checkDtype(dtype.item, path);
    if (dtype.kind === "struct") checkMembers(Object.entries(dtype.fields), path);
  }
  checkMembers([...fields], []);
}
