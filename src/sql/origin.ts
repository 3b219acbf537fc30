import type { Origin } from "../plan/step.js";
import type { Sql } from "./sql.js";

/** A table of a database, or files that it reads. Its `order` is its key, or null. */
export interface SqlOrigin extends Origin {
  readonly relation:
    /** The parts of a qualified name. */
    | { readonly table: readonly string[] }
    /** Whatever can follow `FROM`, with no alias: a table function, or a query in brackets. */
    | { readonly from: Sql };
  /** The columns that already have the type that `Dialect.typeOf` gives, and so are read as they are. */
  readonly held?: ReadonlySet<string>;
}
