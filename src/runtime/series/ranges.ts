import { scalarReader } from "../../columns/read.js";
import { blame, Failure, isFailure } from "../../core/failure.js";
import type { Integer } from "../../core/scalar.js";
import { holdsEnd, holdsStart } from "../../core/span.js";
import type { Groups } from "../../kernels/groups.js";
import type { OptionsOf } from "../../ops/table.js";
import type { CheckedCall } from "../../plan/checked.js";
import type { Context } from "../context.js";
import type { Result } from "../evaluate/align.js";
import { raiseAt, type Vector, vector } from "../evaluate/operand.js";
import { checkCells } from "../steps/result-size.js";
import { Axis } from "./axis.js";
import { floorDiv, IntegerBuffer, plus } from "./exact.js";
import { evenTicks, ticksFrom } from "./ticks.js";

export type RangeOp = "intRange" | "dateRange";

/** The values `at(0)`, `at(1)` and so on. One that equals the value before it is left out. */
interface Range {
  readonly count: number;
  at(number: number): Integer;
}

const NO_RANGE: Range = { count: 0, at: () => 0 };

const RANGES: Readonly<Record<RangeOp, (operands: readonly Integer[], call: CheckedCall) => Range>> = {
  intRange(operands, call) {
    const [start, end, step = 1] = operands.length === 1 ? [0, operands[0]] : operands;
    if (step === 0) refuse(call, "the step of a range must not be 0");
    const count = -Number(floorDiv(plus(start, -end), step));
    return count > 0 ? { count, at: evenTicks(start, step).at } : NO_RANGE;
  },
  dateRange([start, end], { dtype, options }) {
    const { every, closed } = options as OptionsOf<"dateRange">;
    if (end < start) return NO_RANGE;
    const { at, lastUpTo } = ticksFrom(new Axis(dtype), start, every);
    const first = holdsStart(closed) ? 0 : 1;
    const count = Number(lastUpTo(holdsEnd(closed) ? end : plus(end, -1))) + 1 - first;
    return count > 0 ? { count, at: (number) => at(first + number) } : NO_RANGE;
  },
};

export function isRange({ op }: CheckedCall): boolean {
  return Object.hasOwn(RANGES, op);
}

/**
 * A range for each group. It has no row in which a failure could wait, so one is raised at once.
 * @param operands each has one value for each group
 */
export function runRange(
  call: CheckedCall,
  operands: readonly Vector[],
  scope: Groups,
  context: Context,
): Result {
  const failure = operands.flatMap(({ failures }) => failures ?? []).find(isFailure);
  if (failure !== undefined) raiseAt(failure, undefined);
  const readers = operands.map(({ column }) => scalarReader(column));
  const ranges = Array.from({ length: scope.count }, (_, group) => {
    const given = readers.map((read) => read(group));
    if (!given.includes(null)) return RANGES[call.op as RangeOp](given as Integer[], call);
    // From the least to the greatest of no rows there is nothing.
    return scope.length === 0 ? NO_RANGE : refuse(call, "a range cannot be made from null");
  });
  const total = ranges.reduce((sum, { count }) => sum + count, 0);
  checkCells(call.op, total, 1, context, "take longer steps");

  const values = new IntegerBuffer(total);
  const ids = scope.ids && new Int32Array(total);
  ranges.forEach(({ count, at }, group) => {
    const first = values.length;
    let last: Integer = NaN;
    for (let number = 0; number < count; number++) {
      const value = at(number);
      if (value !== last) values.push((last = value));
    }
    ids?.fill(group, first, values.length);
  });
  const { length } = values;
  return {
    operand: vector(values.toColumn(call.dtype)),
    own: { ids: ids && ids.subarray(0, length), count: scope.count, length },
  };
}

function refuse(call: CheckedCall, problem: string): never {
  return raiseAt(blame(call, new Failure(problem, [])), undefined);
}
