import { DataError, TypeframeError } from "../core/errors.js";
import { reasonOf, statementError } from "../sql/database/errors.js";

/** The kinds of error that blame a value. The last is that of `error`. */
const OF_VALUES = ["Out of Range", "Conversion", "Divide by Zero", "Decimal", "Invalid Input"];

const OF_FILES =
  /CSV Error|between globbed files|sniffing file|Malformed JSON|JSON transform error|Parquet file|magic bytes/i;

export function duckdbError(thrown: unknown): unknown {
  if (thrown instanceof TypeframeError) return thrown;
  // What follows is a part of the statement, which the user did not write.
  const reason = reasonOf(thrown).reason.replace(/\s+LINE \d+: [^]*/, "");
  const kind = /^(?:Failed to [\w ]+: )?([\w ]+?) Error: /.exec(reason)?.[1];
  if (kind !== "Binder" && OF_FILES.test(reason)) return new DataError(`DuckDB: ${reason}`);
  return statementError("DuckDB", reason, kind, OF_VALUES.includes(kind ?? ""));
}
