import { rowsMarked } from "../../columns/rows-where.js";
import { scratchInts } from "../../columns/scratch.js";
import type { Table } from "../../columns/table.js";
import { ComputeError } from "../../core/errors.js";
import { Random, randomSeed } from "../../core/random.js";
import type { SampleStep } from "../../plan/steps/sample.js";
import type { Context } from "../context.js";
import { checkCells } from "./result-size.js";
import { takeRows } from "./take-rows.js";

export function runSample(step: SampleStep, table: Table, context: Context): Table {
  const { withReplacement, shuffle, fields } = step;
  const { height } = table;
  const count = countOf(step, height);
  if (count > height && (!withReplacement || height === 0)) {
    const advice = height === 0 ? "" : ": ask for fewer, or set withReplacement";
    throw new ComputeError(`sample cannot draw ${count} of ${height} rows${advice}`);
  }
  if (count > height) checkCells("sample", count, fields.size, context, "draw fewer");
  const random = new Random(step.seed ?? randomSeed());
  const rows = withReplacement
    ? scratchInts(count)
        .map(() => random.below(height))
        .sort()
    : rowsMarked(markDistinct(count, height, random), context.accelerators);
  return takeRows(table, shuffle ? shuffled(rows, random) : rows, fields);
}

function countOf({ size }: SampleStep, height: number): number {
  // As floats, 0.29 times 100 falls just short of 29.
  return "rows" in size ? size.rows : Math.floor(Number((size.fraction * height).toPrecision(15)));
}

/** Floyd's method, which draws once for each row that it picks. */
function markDistinct(count: number, height: number, random: Random): Uint8Array {
  const marks = new Uint8Array(height);
  for (let last = height - count; last < height; last++) {
    const row = random.below(last + 1);
    marks[marks[row] === 1 ? last : row] = 1;
  }
  return marks;
}

function shuffled(given: Int32Array, random: Random): Int32Array {
  const rows = scratchInts(given.length);
  for (let next = 0; next < rows.length; next++) {
    const place = random.below(next + 1);
    rows[next] = rows[place];
    rows[place] = given[next];
  }
  return rows;
}
