import { columnFromScalars } from "../../columns/build.js";
import { scalarReader } from "../../columns/read.js";
import type { Table } from "../../columns/table.js";
import { decimalToNumber } from "../../core/decimal.js";
import { type BaseDtype, baseOf, type Dtype, type Kind, kindOf, scaleOf } from "../../core/dtype.js";
import { formatScalar } from "../../core/format-scalar.js";
import { type Integer, type Scalar, toInteger } from "../../core/scalar.js";
import { MICROS_PER_DAY } from "../../core/time.js";
import { oneGroup } from "../../kernels/groups.js";
import { checkCall } from "../../plan/check-call.js";
import { checkedColumn } from "../../plan/checked.js";
import { rowForCommon } from "../../plan/match.js";
import { type DescribeStep, type Statistic, STATISTICS } from "../../plan/steps/describe.js";
import type { Context } from "../context.js";
import { evaluateGroups } from "../evaluate.js";
import { buildTable } from "./take-rows.js";

/** A statistic's value and dtype. */
type Measure = readonly [Scalar, Dtype];

/** How one kind of dtype is described. */
interface Description {
  /** A value as a float, for a kind whose statistics are numbers. */
  readonly toFloat: ((value: Scalar, dtype: Dtype) => number) | null;
  /** For a kind that is averaged as the integers that it is stored as: what such a mean or quantile stands for. */
  readonly fromTicks: ((ticks: number, op: "mean" | "quantile", dtype: Dtype) => Measure) | null;
}

const AS_NUMBER: Description = { toFloat: (value) => Number(value), fromTicks: null };
const AS_TEXT: Description = { toFloat: null, fromTicks: null };

const nearestDatetime = (micros: number, dtype: Dtype): Measure => [
  toInteger(BigInt(Math.round(micros))),
  dtype,
];

const DESCRIPTIONS: Readonly<Record<Kind, Description>> = {
  i64: AS_NUMBER,
  u32: AS_NUMBER,
  f64: AS_NUMBER,
  bool: AS_NUMBER,
  str: AS_TEXT,
  enum: AS_TEXT,
  struct: AS_TEXT,
  list: AS_TEXT,
  duration: AS_TEXT,
  decimal: { toFloat: (units, dtype) => decimalToNumber(units as Integer, scaleOf(dtype)), fromTicks: null },
  date: {
    toFloat: null,
    fromTicks: (days, op) =>
      op === "quantile" ? [days, "date"] : nearestDatetime(days * MICROS_PER_DAY, "datetime"),
  },
  datetime: { toFloat: null, fromTicks: (micros, _, dtype) => nearestDatetime(micros, dtype) },
};

export function runDescribe({ fields }: DescribeStep, table: Table, context: Context): Table {
  return buildTable(fields, STATISTICS.length, (name) => {
    const dtype = baseOf(fields.get(name)!);
    const cells = STATISTICS.map((statistic) =>
      name === "statistic" ? statistic[0] : cellOf(compute(statistic, name, table, context), dtype),
    );
    return columnFromScalars(dtype, cells);
  });
}

function cellOf([value, own]: Measure, wanted: BaseDtype): Scalar {
  if (value === null) return null;
  return kindOf(wanted) === "f64" ? DESCRIPTIONS[kindOf(own)].toFloat!(value, own) : formatScalar(value, own);
}

/** A statistic is null where its aggregate does not take the column's dtype. */
function compute([, op, options = {}]: Statistic, name: string, table: Table, context: Context): Measure {
  const measure = (seenAs: Dtype): Measure => {
    const aggregate = checkCall(op, [checkedColumn(name, seenAs)], options);
    const [column] = evaluateGroups([aggregate], table, oneGroup(table.height), context);
    return [scalarReader(column)(0), aggregate.dtype];
  };
  const dtype = table.fields.get(name)!;
  const { fromTicks } = DESCRIPTIONS[kindOf(dtype)];
  if (fromTicks !== null && (op === "mean" || op === "quantile")) {
    const [ticks] = measure("i64?");
    return ticks === null ? [null, dtype] : fromTicks(ticks as number, op, dtype);
  }
  return rowForCommon(op, baseOf(dtype)) === undefined ? [null, dtype] : measure(dtype);
}
