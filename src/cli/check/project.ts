import type { ts } from "ts-morph";
import type { Dtypes, Fields } from "../../core/dtype.js";
import { fieldsOf } from "../../dsl/schema.js";
import { isNested } from "../../io/cells/cells.js";
import type { Schema } from "../../types/schema.js";
import type { DataFinding } from "../report/finding.js";
import { tell, type Terminal } from "../terminal.js";
import { UsageError } from "../usage-error.js";
import { usesFinder } from "../uses/find-uses.js";
import type { Drift } from "./check-file.js";
import { loadSchema, type SchemaEntry } from "./load-schema.js";

/** What a check of data needs from the project's code. */
export interface Project {
  /** The schema that an entry names. There is none if the code is too broken to give it, which has been said. */
  schemaOf(entry: SchemaEntry): Promise<Schema<Dtypes> | undefined>;
  /** Adds to each error the lines that use its column. `files` are those that the schema is for. */
  withUses(
    drifts: readonly Drift[],
    entry: SchemaEntry,
    schema: Schema<Dtypes>,
    files?: readonly string[],
  ): DataFinding[];
}

export function projectOf(
  programs: readonly ts.Program[],
  tsconfig: string,
  codeIsBroken: boolean,
  terminal: Terminal,
): Project {
  const findUses = usesFinder(programs);
  return {
    schemaOf: (entry) =>
      loadSchema(entry, programs, tsconfig).catch((error: unknown) => {
        // A compile error is the likely cause, and the more useful thing to report.
        if (!(error instanceof UsageError && codeIsBroken)) throw error;
        tell(terminal, "warning", `${error.message}\nIts files were not checked.`);
        return undefined;
      }),
    withUses(drifts, entry, schema, files = []) {
      const fields = fieldsOf(schema);
      const usesOf = findUses({ ...entry, fields, files });
      return drifts.map((drift) => {
        const column = drift.severity === "error" ? columnAt(drift.column, fields) : undefined;
        const struct = column === drift.column ? undefined : column;
        return { ...drift, struct, uses: column === undefined ? [] : usesOf(column) };
      });
    },
  };
}

/** The column that a path such as `place.lat` is, or is a field of. */
function columnAt(path: string | undefined, fields: Fields): string | undefined {
  if (path === undefined || fields.has(path)) return path;
  return [...fields].find(([name, dtype]) => isNested(dtype) && path.startsWith(`${name}.`))?.[0];
}
