import type { BaseDtype, Dtype } from "../../core/dtype.js";
import type { Checked } from "../../plan/checked.js";
import type { Dialect } from "../dialect.js";
import { markFailure } from "../failure.js";
import { raw, type Sql } from "../sql.js";
import type { Value } from "../values/value.js";

/** What an operation is written with. */
export interface Context<Options = unknown> {
  readonly dialect: Dialect;
  /** The result's. */
  readonly dtype: BaseDtype;
  readonly options: Options;
  /** An expression to use more than once, which is computed beforehand if it is long. It must fail on no row itself. */
  share(sql: Sql): Sql;
  /** Raises a `ComputeError` for the rows that reach it. It has the result's dtype, unless another is given. */
  fail(problem: string, dtype?: Dtype): Sql;
  /** Raises an `UnsupportedError` at once. */
  refuse(reason: string): never;
  /** A name for the variable of a lambda. */
  variable(): string;
  /** The body of a list operation, for one item. */
  evaluate(body: Checked, item: Value): Value;
}

/** An operation or a step that no dialect can compute with our result. */
export interface Refusal {
  readonly refused: string;
}

export function failure(subject: string, problem: string, dtype: Dtype, dialect: Dialect): Sql {
  return dialect.fail(raw(`'${markFailure(`${subject}: ${problem}`)}'`), dialect.types.typeOf(dtype));
}
