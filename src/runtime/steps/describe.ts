import { columnFromScalars } from "../../columns/build.js";
import { scalarReader } from "../../columns/read.js";
import type { Table } from "../../columns/table.js";
import { baseOf, type Dtype, isOf, kindOf } from "../../core/dtype.js";
import { formatScalar } from "../../core/format-scalar.js";
import type { Scalar } from "../../core/scalar.js";
import { MICROS_PER_DAY } from "../../core/time.js";
import { oneGroup } from "../../kernels/groups.js";
import type { Options } from "../../ops/parameter.js";
import type { OpName } from "../../ops/table.js";
import { checkCall } from "../../plan/check-call.js";
import { checkedColumn } from "../../plan/checked.js";
import { resultForCommon } from "../../plan/match.js";
import type { DescribeStep } from "../../plan/steps/describe.js";
import { evaluateGroups } from "../evaluate.js";
import { buildTable } from "./take-rows.js";

type Statistic = readonly [label: string, op: OpName, options?: Options];

const STATISTICS: readonly Statistic[] = [
  ["count", "count"],
  ["null_count", "nullCount"],
  ["mean", "mean"],
  ["std", "std", { ddof: 1 }],
  ["min", "min"],
  ...[25, 50, 75].map((percent): Statistic => [
    `${percent}%`,
    "quantile",
    { quantile: percent / 100, interpolation: "nearest" },
  ]),
  ["max", "max"],
];

export function runDescribe({ fields }: DescribeStep, table: Table): Table {
  return buildTable(fields, STATISTICS.length, (name) => {
    const dtype = baseOf(fields.get(name)!);
    const cells = STATISTICS.map((statistic) => {
      if (name === "statistic") return statistic[0];
      const [value, own] = compute(statistic, name, table);
      return value === null ? null : dtype === "f64" ? Number(value) : formatScalar(value, own);
    });
    return columnFromScalars(dtype, cells);
  });
}

/** A statistic is null where its aggregate does not take the column's dtype. */
function compute([, op, options = {}]: Statistic, name: string, table: Table): [Scalar, Dtype] {
  const dtype = table.fields.get(name)!;
  const kind = kindOf(dtype);
  // Dates and datetimes are averaged as the integers that they are stored as.
  const asTicks = isOf(dtype, "instant") && (op === "mean" || op === "quantile");
  if (!asTicks && resultForCommon(op, baseOf(dtype)) === undefined) return [null, dtype];
  const aggregate = checkCall(op, [checkedColumn(name, asTicks ? "i64?" : dtype)], options);
  const value = scalarReader(evaluateGroups([aggregate], table, oneGroup(table.height))[0])(0);
  if (!asTicks || value === null) return [value, aggregate.dtype];
  if (op === "quantile" && kind === "date") return [value, kind];
  return [BigInt(Math.round((value as number) * (kind === "date" ? MICROS_PER_DAY : 1))), "datetime"];
}
