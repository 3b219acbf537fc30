import { buildProgram, type Instruction, type Program } from "../../codegen/program.js";
import { resultArray } from "../../columns/allocate.js";
import { type Column, type IntColumn, intColumn } from "../../columns/column.js";
import { scratchFloats, withScratch } from "../../columns/scratch.js";
import { zoneOf } from "../../core/dtype.js";
import { MICROS_PER_DAY } from "../../core/time.js";
import { isWorthShifting, shiftTimes } from "../../kernels/local-times.js";
import { checkedColumn } from "../../plan/checked.js";
import { UNCHANGED } from "../../rowwise/common.js";
import { evaluatorOf } from "../../rowwise/define.js";
import { clocksOf } from "../../rowwise/helpers/zoned.js";
import { parts } from "../../rowwise/temporal/parts.js";
import { type Operand, type Vector, vector } from "./operand.js";

// Looking an offset up is too long for V8 to inline in a loop. So the parts and truncations of a zoned column are
// computed apart: one pass makes its local times, and the loop for UTC runs on those.

/** Its failures stay values, unless it is the last. */
type Run = (program: Program, operands: readonly Operand[], isLast: boolean) => Vector;

export function runInLocalTime(program: Program, operands: readonly Operand[], run: Run): Vector {
  for (const [step, instruction] of program.instructions.entries()) {
    const instants = readsClocks(instruction) ? columnAt(instruction.operands[0], program, operands) : null;
    const result = instants && withScratch(() => computeLocally(instruction, instants, run));
    if (result === null) continue;
    if (step === program.instructions.length - 1) return vector(result);
    return runInLocalTime(withInputFor(step, program), [...operands, vector(result)], run);
  }
  return run(program, operands, true);
}

function readsClocks({ call, implementation }: Instruction): boolean {
  const isLocal = call.op === "dt.truncate" || Object.hasOwn(parts, call.op);
  return isLocal && implementation !== UNCHANGED && zoneOf(call.args[0].dtype) !== null;
}

/** The column whose values a slot holds, if need be under another zone's name. */
function columnAt(slot: number, program: Program, operands: readonly Operand[]): IntColumn | null {
  if (slot >= operands.length) {
    const source = program.instructions[slot - operands.length];
    return source.implementation === UNCHANGED ? columnAt(source.operands[0], program, operands) : null;
  }
  const operand = operands[slot];
  if (operand.column === null || operand.rows !== null || operand.failures !== null) return null;
  return operand.column.storage === "int" && isWorthShifting(operand.column) ? operand.column : null;
}

function computeLocally({ call, implementation }: Instruction, instants: IntColumn, run: Run): Column | null {
  const zone = clocksOf(call.args[0].dtype);
  const times = instants.values as Float64Array;
  const toLocal = (row: number): number => zone.toLocal(times[row]) as number;
  const local = shifted(
    instants,
    "datetime",
    shiftTimes(instants, zone, 1, toLocal, scratchFloats(times.length)),
  );
  const givesInstant = zoneOf(call.dtype) !== null;
  const inUtc = {
    ...call,
    dtype: givesInstant ? local.dtype : call.dtype,
    args: [checkedColumn("local", "datetime")],
  };
  const { column, failures } = run(buildProgram(inUtc), [vector(local)], false);
  if (failures !== null) return null;
  if (!givesInstant) return column;

  const starts = column as IntColumn;
  if (!isWorthShifting(starts)) return null;
  const truncate = evaluatorOf(implementation, call) as (instant: number) => number;
  const values = resultArray(Float64Array, times.length);
  return shifted(
    starts,
    call.dtype,
    shiftTimes(starts, zone, -1, (row) => truncate(times[row]), values),
  );
}

/** No offset is as much as a day, but a day that the clocks skip begins a day later. */
function shifted(
  { validity, min, max }: IntColumn,
  dtype: IntColumn["dtype"],
  values: Float64Array,
): IntColumn {
  return intColumn(dtype, values, validity, min - 2 * MICROS_PER_DAY, max + 2 * MICROS_PER_DAY);
}

/** The program with one more input, which an instruction passes on instead of computing it. */
function withInputFor(step: number, { inputs, instructions }: Program): Program {
  const moved = (slot: number): number => (slot < inputs.length ? slot : slot + 1);
  return {
    inputs: [...inputs, instructions[step].call],
    instructions: instructions.map((instruction, i) =>
      i === step
        ? { ...instruction, implementation: UNCHANGED, operands: [inputs.length] }
        : { ...instruction, operands: instruction.operands.map(moved) },
    ),
  };
}
