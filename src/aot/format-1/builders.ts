import { baseOf, type Dtype, enumFromList, type Fields, structOf } from "../../core/dtype.js";
import type { Scalar } from "../../core/scalar.js";
import type { OpName } from "../../ops/table.js";
import { type Checked, checkedCall, checkedColumn, checkedLiteral } from "../../plan/checked.js";
import { tableOfScalars } from "../embedded-table.js";
import { completed } from "../stored-options.js";

type Entries = readonly (readonly [name: string, dtype: Dtype])[];

/**
 * What a module of format 1 spells its plan with. The plan was checked when it was compiled. The types
 * are loose on purpose: a committed module must still type-check when the library's own have changed.
 */
export interface PlanBuilders {
  enumOf(values: readonly string[]): Exclude<Dtype, string>;
  structOf(entries: Entries): Exclude<Dtype, string>;
  fields(entries: Entries): Fields;
  column(name: string, dtype: Dtype): object;
  literal(scalar: unknown, dtype: Dtype): object;
  call(
    op: string,
    args: readonly object[],
    dtype: Dtype,
    nulls: "never" | "ifEmpty" | "maybe",
    length: "constant" | "scalar" | "rows" | "own",
    options?: Readonly<Record<string, unknown>>,
  ): object;
  table(fields: Fields, height: number, columns: readonly (readonly unknown[])[]): object;
}

export const planBuilders: PlanBuilders = {
  enumOf: enumFromList,
  structOf: (entries) => structOf(Object.fromEntries(entries)),
  fields: (entries) => new Map(entries),
  column: checkedColumn,
  literal: (scalar, dtype) => checkedLiteral(scalar as Scalar, dtype),
  call: (op, args, dtype, nulls, length, options = {}) =>
    checkedCall(op as OpName, args as Checked[], completed(op as OpName, options), {
      dtype: baseOf(dtype),
      nulls,
      length,
    }),
  table: tableOfScalars,
};
