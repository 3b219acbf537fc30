import type { Dtypes } from "../../core/dtype.js";
import type { AsyncFrame } from "../../types/async-frame.js";
import type { Schema } from "../../types/schema.js";

/** A table's name, or the parts of a qualified one: `["sales", "orders"]`. A dot within a part is an ordinary character. */
export type TableName =
  | string
  | readonly [schema: string, table: string]
  | readonly [catalog: string, schema: string, table: string];

export interface TableOptions<S extends Dtypes = Dtypes> {
  /** The column, or the columns, that tell its rows apart and give them their order. Without it they have none. */
  readonly key?: (keyof S & string) | readonly (keyof S & string)[] | undefined;
}

export interface WriteOptions {
  /** Stops the write, on the server too. It then rejects with the signal's reason. */
  readonly signal?: AbortSignal | undefined;
}

/** A frame, a lazy frame or an `AsyncFrame`. */
export type AnyFrame = { readonly dtypes: Dtypes } & ({ readonly height: number } | { collect(): unknown });

/** The tables of one database, as frames whose steps run there. */
export interface Database {
  /**
   * The rows of a table or a view. Nothing is sent until a plan runs, and the table is then held to the schema.
   *
   * @example
   * const orders = db.table(["sales", "orders"], Orders, { key: "id" });
   */
  table<S extends Dtypes>(
    name: TableName,
    schema: Schema<S>,
    options?: NoInfer<TableOptions<S>>,
  ): AsyncFrame<S>;
  /** Makes a table of a frame's columns and rows. It fails if the name is taken. */
  createTable(name: TableName, frame: AnyFrame, options?: WriteOptions): Promise<void>;
  /** Appends a frame's rows, matching columns by name. The table's other columns take their defaults. */
  insertInto(name: TableName, frame: AnyFrame, options?: WriteOptions): Promise<void>;
  /** Closes what typeframe opened, and nothing that it was given. Its frames cannot run after this. */
  close(): Promise<void>;
}
