import type { OpName, OptionsOf, RuleOf } from "../../ops/table.js";
import type { Context, Refusal } from "../expressions/context.js";
import type { Group, Rows } from "../expressions/group.js";
import type { Sql } from "../sql.js";
import type { Value } from "../values/value.js";

/** A result as its dtype is held, and for a decimal perhaps also before its range is checked. */
export type Result = Sql | Pick<Value, "sql" | "unchecked">;

export type RowOperation<Options = unknown> = (
  operands: readonly Value[],
  context: Context<Options>,
) => Result;

export type Aggregate<Options = unknown> = (
  operands: readonly Value[],
  group: Group,
  context: Context<Options>,
) => Result;

/** The values stay in the rows that they are computed in, and those rows are fewer or in another order. */
export interface Rearranged {
  readonly sql: Sql;
  readonly rows: Rows;
}

export type Reshape<Options = unknown> = (
  operands: readonly Value[],
  group: Group,
  context: Context<Options>,
) => Rearranged;

export type Window<Options = unknown> = (
  operands: readonly Value[],
  group: Group,
  context: Context<Options>,
) => Result | Rearranged;

/** It decides which rows its operands are computed in, so `RowTranslator` writes it. */
export const IN_TRANSLATOR = { isInTranslator: true } as const;

interface ByReach<Options> {
  row: RowOperation<Options>;
  aggregate: Aggregate<Options>;
  window: Window<Options>;
  reshape: Reshape<Options> | typeof IN_TRANSLATOR;
  partition: typeof IN_TRANSLATOR;
}

export type Translation<Op extends OpName> = ByReach<OptionsOf<Op>>[RuleOf<Op>["reach"]] | Refusal;

export type Translations = { readonly [Op in OpName]?: Translation<Op> };
