import type { Dtypes, Fields } from "../../core/dtype.js";
import { SchemaError } from "../../core/errors.js";
import { asyncFrameOf, readSignal } from "../../dsl/async-frame.js";
import { knownOptions, readNames } from "../../dsl/parameters.js";
import { fieldsOf } from "../../dsl/schema.js";
import { knownColumns } from "../../plan/verbs/column-verbs.js";
import type { AsyncFrame } from "../../types/async-frame.js";
import type { SqlBackend } from "./backend.js";
import { abortable } from "./cancel.js";
import { readName } from "./names.js";
import { type DatabaseOrigin, tableOrigin } from "./readings.js";
import type { Database } from "./types.js";
import { write, type WriteMethod } from "./write.js";

export function databaseOf(backend: SqlBackend): Database {
  const writer = (method: WriteMethod) => async (name: unknown, frame: unknown, options: unknown) => {
    const signal = readSignal(method, knownOptions(method, ["signal"], options).signal);
    await abortable(write(backend, method, readName(method, name), frame, signal), signal);
  };
  return {
    table(name, schema, options) {
      const fields = fieldsOf(schema);
      const key = readKey("table", knownOptions("table", ["key"], options).key, fields);
      return frameOver(tableOrigin(backend.driver, readName("table", name), fields, key), backend);
    },
    createTable: writer("createTable"),
    insertInto: writer("insertInto"),
    close: () => backend.close(),
  };
}

export function frameOver<S extends Dtypes>(origin: DatabaseOrigin, backend: SqlBackend): AsyncFrame<S> {
  return asyncFrameOf(origin, backend) as unknown as AsyncFrame<S>;
}

export function readKey(method: string, given: unknown, fields: Fields): string[] | null {
  if (given === undefined) return null;
  const key = [...knownColumns(readNames(method, given), fields)];
  if (key.length === 0) throw new SchemaError(`${method}: key must name at least one column`);
  return key;
}
