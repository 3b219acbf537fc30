import { describeValue } from "../../core/describe-value.js";
import { dtypeLabel, type Dtypes, type Fields } from "../../core/dtype.js";
import { SchemaError, UnsupportedError } from "../../core/errors.js";
import { knownOptions, readParameter } from "../../dsl/parameters.js";
import { fieldsOf } from "../../dsl/schema.js";
import { optional, required } from "../../ops/parameter.js";
import type { SqlBackend } from "../../sql/database/backend.js";
import { frameOver, readKey } from "../../sql/database/database.js";
import { columnLabel } from "../../sql/database/fit.js";
import type { DatabaseOrigin } from "../../sql/database/readings.js";
import { bound, raw, sql } from "../../sql/sql.js";
import type { AsyncFrame } from "../../types/async-frame.js";
import { withConnection } from "../connections.js";
import type { DuckDbDriver } from "../driver.js";
import { filesAt, type Format, formatOfFiles, formatOfName, FORMATS } from "./files.js";
import { inspectFiles } from "./formats.js";
import { canParse } from "./text-values.js";

export function scan<S extends Dtypes>(
  { library, connections }: DuckDbDriver,
  backend: SqlBackend,
  path: string,
  schema: unknown,
  options: unknown,
): AsyncFrame<S> {
  readParameter("scan", required("path", "text"), path);
  if (/^[a-z][a-z\d+.-]+:\/\//i.test(path)) {
    throw new SchemaError("scan: expected a local path, not a URL, for which DuckDB would need an extension");
  }
  const fields = fieldsOf(schema);
  const given = knownOptions("scan", ["key", "format"], options);
  const chosen = readParameter("scan", optional("format", FORMATS, null), given.format as Format | undefined);
  const known = chosen ?? formatOfName(path);
  if (known !== undefined) checkDtypes(fields, known);
  const label = `the files at ${describeValue(path)}`;
  const origin: DatabaseOrigin = {
    label,
    fields,
    order: readKey("scan", given.key, fields),
    relation: { from: sql`read_${raw(known ?? "parquet")}(${bound(path, "VARCHAR")})` },
    // Files come and go, so each run looks again.
    async inspect(signal) {
      const files = await filesAt(path);
      const format = known ?? formatOfFiles(files);
      checkDtypes(fields, format);
      this.known = await withConnection(connections, (connection) =>
        inspectFiles(format, { library, connection, signal, files, fields, label }),
      );
    },
  };
  return frameOver(origin, backend);
}

function checkDtypes(fields: Fields, format: Format): void {
  for (const [name, dtype] of fields) {
    if (format === "parquet" || canParse(dtype, format === "json")) continue;
    const reason = `it does not read ${columnLabel([name])}, a ${dtypeLabel(dtype)}, from ${format.toUpperCase()}`;
    throw new UnsupportedError("scan", "DuckDB", reason);
  }
}
