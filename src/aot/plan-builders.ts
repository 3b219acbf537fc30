import { columnFromScalars } from "../columns/build.js";
import type { Table } from "../columns/table.js";
import { baseOf, type Dtype, enumFromList, type Fields, structOf } from "../core/dtype.js";
import type { Scalar } from "../core/scalar.js";
import type { OpName } from "../ops/table.js";
import { type Checked, checkedCall, checkedColumn, checkedLiteral } from "../plan/checked.js";

type Entries = readonly (readonly [name: string, dtype: Dtype])[];

/**
 * What a generated module spells its plan with. The plan was checked when it was compiled. The types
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
    checkedCall(op as OpName, args as Checked[], options, { dtype: baseOf(dtype), nulls, length }),
  table(fields, height, scalars): Table {
    const columns = [...fields].map(
      ([name, dtype], i) => [name, columnFromScalars(baseOf(dtype), scalars[i] as Scalar[])] as const,
    );
    return { fields, height, columns: new Map(columns) };
  },
};
