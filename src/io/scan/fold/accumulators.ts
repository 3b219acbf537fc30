import type { Accelerators } from "../../../columns/accelerators.js";
import { type Column, floatColumn } from "../../../columns/column.js";
import { intColumnFrom } from "../../../columns/integers.js";
import { type BaseDtype, dtypeLabel, isOf, unitsInOne } from "../../../core/dtype.js";
import { fail, raise } from "../../../core/failure.js";
import { formatScalar } from "../../../core/format-scalar.js";
import { nearestQuotient } from "../../../core/rounding.js";
import { fitsI64, type Integer, U32_MAX } from "../../../core/scalar.js";
import type { Groups } from "../../../kernels/groups.js";
import type { OpName } from "../../../ops/table.js";
import type { CheckedCall } from "../../../plan/checked.js";
import { formatExpr } from "../../../plan/format-expr.js";
import { runKernelOf } from "../../../runtime/column-kernels.js";
import { EXACT_TOTAL, FLOAT_TOTAL } from "./totals.js";

/** An aggregate in three stages. Its state is some columns with a row for each group, and no group is empty. */
export interface Accumulator<Result = Column> {
  /** The number of columns in its state. */
  readonly width: number;
  start(operands: readonly Column[], groups: Groups): Column[];
  merge(states: readonly Column[], groups: Groups): Column[];
  finish(state: readonly Column[]): Result;
}

/** Runs one of the engine's own aggregates. */
type Aggregate = (op: OpName, columns: readonly Column[], groups: Groups) => Column;

type Define = (call: CheckedCall, aggregate: Aggregate) => Accumulator;

/** The least of the least values of the parts is the least of all, and so on. */
const ofItself: Define = ({ op }, aggregate) => {
  const reduce: Accumulator["start"] = (columns, groups) => [aggregate(op, columns, groups)];
  return { width: 1, start: reduce, merge: reduce, finish: ([result]) => result };
};

const atExtreme =
  (extreme: "min" | "max"): Define =>
  ({ op }, aggregate) => {
    const reduce: Accumulator["start"] = ([value, by], groups) => [
      aggregate(op, [value, by], groups),
      aggregate(extreme, [by], groups),
    ];
    return { width: 2, start: reduce, merge: reduce, finish: ([result]) => result };
  };

const counting: Define = (call, aggregate) => {
  const counts = totalOfCounts(call.op, aggregate);
  return { ...counts, finish: (state) => fitted(counts.finish(state), call) };
};

const sum: Define = (call, aggregate) => {
  if (call.dtype === "f64")
    return { ...FLOAT_TOTAL, finish: (state) => floatColumn(FLOAT_TOTAL.finish(state), null) };
  const total = exactTotalOf(call.args[0].dtype, aggregate);
  return { ...total, finish: (state) => fitted(total.finish(state), call) };
};

const mean: Define = ({ dtype, args: [operand] }, aggregate) => {
  const total = operand.dtype === "f64" ? FLOAT_TOTAL : exactTotalOf(operand.dtype, aggregate);
  const count = totalOfCounts("count", aggregate);
  const { width } = total;
  const units = unitsInOne(operand.dtype);
  return {
    width: width + count.width,
    start: (operands, groups) => [...total.start(operands, groups), ...count.start(operands, groups)],
    merge: (states, groups) => [
      ...total.merge(states.slice(0, width), groups),
      ...count.merge(states.slice(width), groups),
    ],
    finish(state) {
      const [sums, sizes] = [total.finish(state.slice(0, width)), count.finish(state.slice(width))];
      const validity = sizes.includes(0) ? Uint8Array.from(sizes, (size) => +(size > 0)) : null;
      if (dtype === "f64")
        return floatColumn(
          Float64Array.from(sizes, (size, i) => Number(sums[i]) / (Number(size) * units)),
          validity,
        );
      return intColumnFrom(
        dtype,
        sizes.map((size, i) => nearestQuotient(sums[i], size) ?? 0),
        validity,
      );
    },
  };
};

/** The aggregates that are not here need all the values of a group at once. */
const ACCUMULATORS: Partial<Record<OpName, Define>> = {
  sum,
  mean,
  len: counting,
  count: counting,
  nullCount: counting,
  min: ofItself,
  max: ofItself,
  first: ofItself,
  last: ofItself,
  any: ofItself,
  all: ofItself,
  minBy: atExtreme("min"),
  maxBy: atExtreme("max"),
};

export function accumulatorOf(call: CheckedCall, accelerators: Accelerators): Accumulator | undefined {
  return ACCUMULATORS[call.op]?.(
    call,
    (op, columns, groups) => runKernelOf(op, columns, groups, {}, call.dtype, accelerators) as Column,
  );
}

function exactTotalOf(dtype: BaseDtype, aggregate: Aggregate): Accumulator<Integer[]> {
  return dtype === "bool" ? totalOfCounts("sum", aggregate) : EXACT_TOTAL;
}

/** Adds up what `op` counts in each batch. The total may pass 32 bits. */
function totalOfCounts(op: OpName, aggregate: Aggregate): Accumulator<Integer[]> {
  return { ...EXACT_TOTAL, start: (operands, groups) => EXACT_TOTAL.of(aggregate(op, operands, groups)) };
}

/** Only here can an exact total fail, whatever it came to on the way. */
function fitted(totals: readonly Integer[], call: CheckedCall): Column {
  const { dtype, op } = call;
  const misfit = totals.find((total) =>
    dtype === "u32" ? total > U32_MAX : typeof total === "bigint" && !fitsI64(total),
  );
  if (misfit === undefined) return intColumnFrom(dtype, totals, null);
  const shown = isOf(dtype, "integer") ? misfit : formatScalar(misfit, dtype);
  const problem = `the ${op === "sum" ? op : "count"} overflows ${dtypeLabel(dtype)}: it is {}`;
  return raise(fail(formatExpr(call), problem, shown));
}
