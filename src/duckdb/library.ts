import type * as Api from "@duckdb/node-api";
import type * as Bindings from "@duckdb/node-bindings";
import { DatabaseError, reasonOf } from "../sql/database/errors.js";

export type Raw = typeof Bindings;

/** DuckDB's client, and the calls beneath it that reach a vector's memory. */
export interface Library {
  readonly api: typeof Api;
  readonly raw: Raw;
}

export async function loadLibrary(): Promise<Library> {
  try {
    const api = await import("@duckdb/node-api");
    const raw = await import("@duckdb/node-bindings");
    return { api, raw: (raw.default as Raw | undefined) ?? raw };
  } catch (error) {
    const cause = reasonOf(error).reason.split("\n")[0];
    throw new DatabaseError(
      "DuckDB",
      `its client cannot be loaded, so run: npm install @duckdb/node-api (${cause})`,
    );
  }
}
