import type { DuckDBConnection, DuckDBInstance } from "@duckdb/node-api";
import { describeValue } from "../core/describe-value.js";
import { SchemaError } from "../core/errors.js";
import { builtIn, pathOf } from "../io/source/node.js";
import { connectionsTo, rethrow, turnsOn } from "./connections.js";
import { type DuckDbDriver, duckdbDriver } from "./driver.js";
import type { Library } from "./library.js";

const IN_MEMORY = ":memory:";

const NO_EXTENSIONS = { autoinstall_known_extensions: "false", autoload_known_extensions: "false" };

/** @param settings DuckDB's own, for a database that is opened here */
export async function openDuckDb(
  library: Library,
  source: unknown = IN_MEMORY,
  settings: Readonly<Record<string, string>> = {},
): Promise<DuckDbDriver> {
  if (typeof source === "string" || source instanceof URL) {
    // DuckDB would take the start of a path such as `md:x` for an extension's name.
    const path = source === IN_MEMORY ? source : (await builtIn("node:path")).resolve(await pathOf(source));
    // A file's lock does not keep out its own process, where two instances that write would spoil it.
    const open = path === IN_MEMORY || settings.access_mode === "READ_ONLY" ? "create" : "fromCache";
    const instance = await library.api.DuckDBInstance[open](path, { ...settings, ...NO_EXTENSIONS }).catch(
      rethrow,
    );
    return duckdbDriver(library, instance, connectionsTo(instance, true));
  }
  const given = Object(source) as Partial<DuckDBInstance & DuckDBConnection>;
  if (typeof given.connect === "function")
    return duckdbDriver(library, given, connectionsTo(given as DuckDBInstance, false));
  if (typeof given.createAppender === "function")
    return duckdbDriver(library, given, turnsOn(given as DuckDBConnection));
  throw new SchemaError(
    `duckdb: expected a path, or an instance or a connection of @duckdb/node-api, not ${describeValue(source)}`,
  );
}
