import { columnFromScalars } from "../../columns/build.js";
import type { Column } from "../../columns/column.js";
import { scalarReader } from "../../columns/read.js";
import type { Table } from "../../columns/table.js";
import { type Dtype, type Kind, kindOf } from "../../core/dtype.js";
import { formatScalar } from "../../core/format-scalar.js";
import { type Scalar, toInteger } from "../../core/scalar.js";
import { MICROS_PER_DAY } from "../../core/time.js";
import { oneGroup } from "../../kernels/groups.js";
import type { Options } from "../../ops/rule.js";
import type { OpName } from "../../ops/table.js";
import { checkCall } from "../../plan/check-call.js";
import { checkedColumn } from "../../plan/checked.js";
import type { DescribeStep } from "../../plan/step.js";
import { evaluateGroups } from "../evaluate.js";
import { buildTable } from "./take-rows.js";

interface Statistic {
  readonly label: string;
  readonly op: OpName;
  readonly options?: Options;
  /** The kinds that have it. Every kind, when left out. */
  readonly kinds?: readonly Kind[];
}

const NUMBERS = ["i64", "u32", "f64"] as const;
const MEASURES = [...NUMBERS, "date", "datetime"] as const;
const ORDERED = [...MEASURES, "bool", "str", "enum"] as const;

const STATISTICS: readonly Statistic[] = [
  { label: "count", op: "count" },
  { label: "null_count", op: "nullCount" },
  { label: "mean", op: "mean", kinds: [...MEASURES, "bool"] },
  { label: "std", op: "std", options: { ddof: 1 }, kinds: NUMBERS },
  { label: "min", op: "min", kinds: ORDERED },
  ...[25, 50, 75].map((percent): Statistic => {
    const options = { quantile: percent / 100, interpolation: "nearest" };
    return { label: `${percent}%`, op: "quantile", options, kinds: MEASURES };
  }),
  { label: "max", op: "max", kinds: ORDERED },
];

export function runDescribe({ fields }: DescribeStep, table: Table): Table {
  const [labelName] = fields.keys();
  return buildTable(fields, STATISTICS.length, (name): Column => {
    if (name === labelName)
      return columnFromScalars(
        "str",
        STATISTICS.map(({ label }) => label),
      );
    const asNumber = kindOf(fields.get(name)!) === "f64";
    const cells = STATISTICS.map((statistic) => {
      const [value, dtype] = compute(statistic, name, table);
      if (value === null) return null;
      return asNumber ? Number(value) : formatScalar(value, dtype);
    });
    return columnFromScalars(asNumber ? "f64" : "str", cells);
  });
}

function compute({ op, options = {}, kinds }: Statistic, name: string, table: Table): [Scalar, Dtype] {
  const dtype = table.fields.get(name)!;
  const kind = kindOf(dtype);
  if (kinds?.includes(kind) === false) return [null, dtype];
  // Dates and datetimes are averaged as the integers that they are stored as.
  const asTicks = (kind === "date" || kind === "datetime") && (op === "mean" || op === "quantile");
  const column = checkedColumn(name, dtype);
  const operand = asTicks ? checkCall("cast", [column], { dtype: "i64", strict: true }) : column;
  const aggregate = checkCall(op, [operand], options);
  const value = scalarReader(evaluateGroups([aggregate], table, oneGroup(table.height))[0])(0);
  if (!asTicks || value === null) return [value, aggregate.dtype];
  if (op === "quantile" && kind === "date") return [value, kind];
  const micros = (value as number) * (kind === "date" ? MICROS_PER_DAY : 1);
  return [toInteger(BigInt(Math.round(micros))), "datetime"];
}
