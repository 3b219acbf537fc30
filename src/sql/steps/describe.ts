import { baseOf, type Dtype, isOf } from "../../core/dtype.js";
import { UnsupportedError } from "../../core/errors.js";
import type { Options } from "../../ops/parameter.js";
import type { OpName } from "../../ops/table.js";
import { checkCall } from "../../plan/check-call.js";
import { type Checked, checkedColumn, checkedLiteral } from "../../plan/checked.js";
import { castTo } from "../../plan/coerce.js";
import { rowForCommon } from "../../plan/match.js";
import { type DescribeStep, STATISTICS } from "../../plan/steps/describe.js";
import { type Builder, close, type Relation } from "../relation.js";
import { literal } from "../values/literals.js";
import { grouped } from "./aggregate.js";
import { endToEnd } from "./concat.js";

/** One row of every statistic of every column, which is then stacked. */
export function describe({ fields }: DescribeStep, input: Relation, builder: Builder): Relation {
  const names = [...fields.keys()].filter((name) => name !== "statistic");
  const outputs = names.flatMap((name) => {
    const { dtype, isNullable } = input.columns.get(name)!;
    if (!isOf(dtype, "measured") && !isOf(dtype, "textual")) {
      throw new UnsupportedError(
        "describe",
        builder.dialect.name,
        "it describes only numbers, bools and texts, so select those first",
      );
    }
    const column = { ...checkedColumn(name, dtype), nulls: isNullable ? "maybe" : "never" } as const;
    return STATISTICS.map(([label, op, options]) => ({
      name: `${label} ${name}`,
      expr: cellOf(column, op, options ?? {}, fields.get(name)!),
    }));
  });
  const row = close(grouped({ keys: [], outputs }, input, builder), "statistics", builder);
  const parts = STATISTICS.map(([label]) => ({
    ...row,
    columns: new Map([
      ["statistic", literal(label, "str", builder.dialect)],
      ...names.map((name) => [name, row.columns.get(`${label} ${name}`)!] as const),
    ]),
  }));
  return endToEnd(parts, [...fields.keys()], "described", builder);
}

/** A statistic is null where its aggregate does not take the column's dtype. */
function cellOf(column: Checked, op: OpName, options: Options, wanted: Dtype): Checked {
  if (rowForCommon(op, column.dtype) === undefined) return checkedLiteral(null, wanted);
  return castTo(checkCall(op, [column], options), baseOf(wanted));
}
