import type { Call } from "../ops/call.js";
import type { Code } from "../rowwise/template/code.js";
import * as js from "../rowwise/template/js.js";
import { type AccumulatorKind, ACCUMULATORS } from "./accumulators.js";
import { instantiate } from "./instantiate.js";
import { cached, shapeOf } from "./kernel-cache.js";
import { functionSource, type KernelInput } from "./kernel-source.js";
import { CALLS, INPUTS, LENGTH, loopTarget, readInput, ROW } from "./kernel-tree.js";
import type { InputLayout, Layout } from "./layout.js";
import type { Program } from "./program.js";
import { returning, type Statement } from "./statement.js";
import { writeSlots } from "./step-writer.js";
import { Block, type Generated, Unit } from "./unit.js";
import { copiesToUnroll } from "./unroll.js";

/** An accumulator, and the slot of the program whose values it takes in. */
export interface Total {
  readonly kind: AccumulatorKind;
  readonly slot: number;
}

/** All that the code of a `TotalsLoop` depends on. */
export interface TotalsShape {
  readonly program: Program;
  readonly layout: Layout;
  /** Small integers, which together say where a row's group has its cells. They are the inputs after the program's. */
  readonly digits: readonly InputLayout[];
  readonly totals: readonly Total[];
  /** Whether it counts the rows of each group, and finds the first. Not where they are tallied already. */
  readonly findsGroups: boolean;
}

/**
 * Computes each row's terms and adds them to the cells of its group, which lie side by side: first its number of
 * rows if it counts them, then those of each total. It stores no column.
 *
 * @param selection the rows at which gathered inputs are read
 * @param weights where the cells begin if all digits are zero, and how far each digit moves them
 * @param firsts gets the first row of each group, in the order of the rows
 * @returns how many groups it has found, or no number if a row fails or a speculation does not hold
 */
export type TotalsLoop = (
  inputs: readonly KernelInput[],
  calls: readonly Call[],
  length: number,
  selection: Int32Array | null,
  weights: Int32Array,
  cells: Float64Array,
  firsts: Int32Array,
) => number | "inexact" | null;

const [SELECTION, WEIGHTS, CELLS, FIRSTS] = ["selection", "weights", "cells", "firsts"].map(js.variable);

export function totalsLoop(shape: TotalsShape): TotalsLoop {
  const { program, layout, digits, totals, findsGroups } = shape;
  const inputs = [...layout.inputs, ...digits];
  const key = `${digits.length} ${findsGroups} ${totals.map(({ kind, slot }) => kind + slot).join()}: ${shapeOf(program, { ...layout, inputs }, "unrolled", false)}`;
  return cached(key, () => instantiate<TotalsLoop>(totalsSource(shape)));
}

function totalsSource({ program, layout, digits, totals, findsGroups }: TotalsShape): Generated {
  const target = loopTarget(new Unit(), new Block(), true);
  const { unit, block } = target;
  const all = [...layout.inputs, ...digits];
  const isSelected = all.some(({ access }) => access === "gathered");
  const selected = isSelected ? block.declare(js.element(SELECTION, ROW), "selected") : undefined;
  const inputs = all.map((input, index) => readInput(target, input, index, selected));
  const codes = inputs.splice(layout.inputs.length);
  const slots = writeSlots(program, layout, inputs, target);
  for (const failure of new Set(totals.map(({ slot }) => slots[slot].failure))) {
    if (failure !== null) block.when(js.ne(failure, js.NULL), returning(js.NULL));
  }

  const weight = (i: number): Code => unit.prelude.declare(js.element(WEIGHTS, i), "weight");
  const moves = codes.map(({ code }, i) => js.math("imul", code, weight(i + 1)));
  const start = moves.length === 0 ? null : block.declare(js.int32(js.add(weight(0), ...moves)), "start");
  const found = unit.prelude.declare(js.literal(0), "found", "mutable");
  const epilogue: Statement[] = [];
  let cellCount = 0;
  function nextCell(): Code {
    const cell = cellCount++;
    if (start !== null) return js.element(CELLS, js.int32(js.add(start, cell)));
    // The cells of a single group stay in registers.
    const register = unit.prelude.declare(js.element(CELLS, cell), "total", "mutable");
    epilogue.push({ kind: "assign", assignments: [[js.element(CELLS, cell), register]] });
    return register;
  }

  if (findsGroups) {
    const size = nextCell();
    // Without the branch, every later read would wait to learn where this writes.
    const before = block.declare(size, "size");
    block.when(js.eq(before, 0), {
      kind: "assign",
      assignments: [
        [js.element(FIRSTS, found), ROW],
        [found, js.int32(js.add(found, 1))],
      ],
    });
    block.assign([size, js.add(before, 1)]);
  }
  for (const { kind, slot } of totals) {
    const { initial, emit } = ACCUMULATORS[kind];
    emit(target, slots[slot], initial.map(nextCell));
  }

  const copies = copiesToUnroll(block.statements, unit.makesCalls);
  const loop: Statement = { kind: "loop", row: ROW, length: LENGTH, body: block.statements, copies };
  const parameters = [INPUTS, CALLS, LENGTH, SELECTION, WEIGHTS, CELLS, FIRSTS];
  const body = [...unit.prelude.statements, loop, ...epilogue, returning(found)];
  return functionSource({ name: js.variable("addUp"), parameters, body }, unit.helpers);
}
