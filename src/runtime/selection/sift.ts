import type { BoolColumn } from "../../columns/column.js";
import { rowsWhere } from "../../columns/rows-where.js";
import type { Fields } from "../../core/dtype.js";
import type { KeySieve } from "../../kernels/join/key-sieve.js";
import { avalanche } from "../../kernels/keys/hash.js";
import { conjunction } from "../../plan/check-call.js";
import type { Checked } from "../../plan/checked.js";
import { columnsOf } from "../../plan/expressions.js";
import type { Context } from "../context.js";
import { evaluateRows } from "../evaluate.js";
import { atRows, borrowColumn, borrowFor, buildView, type View } from "./view.js";

/** A condition that every row of the result must meet, or a sieve on a column, which may be left out. */
export type Test = Checked | Sieve;

export interface Sieve {
  readonly kind: "sieve";
  readonly name: string;
  readonly keep: KeySieve;
}

const SAMPLE_ROWS = 512;
/** A sieve that keeps more than this share of the rows costs more than it saves. */
const MOST_KEPT_BY_SIEVE = 0.6;
/** Conditions run in one loop until they keep less than this share. Past that, gathering the rows left is cheaper. */
const LEAST_KEPT_IN_ONE_LOOP = 0.2;
/** Reading a text takes about as long as reading this many numbers. */
const TEXT_COST = 30;

/**
 * The rows that pass every test. A sample says which tests drop the most rows for the least work, and the later ones
 * read only the rows that those kept. So the conditions must be row-wise, and unable to fail.
 */
export function sift(view: View, tests: readonly Test[], fields: Fields, context: Context): View {
  const stages = tests.length === 1 && tests[0].kind !== "sieve" ? tests : stagesOf(view, tests, context);
  let rest = view;
  for (const [i, stage] of stages.entries()) {
    rest = atRows(rest, rowsPassing(rest, stage, context), i === stages.length - 1 ? fields : rest.fields);
  }
  return stages.length > 0 ? rest : buildView(fields, view.height, (name) => view.columns.get(name)!);
}

/** In scratch memory. */
export function rowsPassing(view: View, test: Test, context: Context): Int32Array {
  if (test.kind === "sieve") return test.keep(borrowColumn(view.columns.get(test.name)!));
  const [flags] = evaluateRows([test], borrowFor([test], view), context);
  return rowsWhere(flags as BoolColumn, context.accelerators);
}

interface Estimate {
  readonly test: Test;
  /** The share of the rows that it keeps. */
  readonly kept: number;
  /** Its work for each row, where reading one number counts 1. */
  readonly cost: number;
}

function stagesOf(view: View, tests: readonly Test[], context: Context): Test[] {
  if (tests.length === 0 || view.height === 0) return [];
  const sample = atRows(view, scatteredRows(view.height));
  const costPerDrop = ({ kept, cost }: Estimate): number => cost / (1.001 - kept);
  const estimates = tests
    .map((test) => ({
      test,
      kept: rowsPassing(sample, test, context).length / sample.height,
      cost: costOf(test, view),
    }))
    .filter(({ test, kept }) => test.kind !== "sieve" || kept <= MOST_KEPT_BY_SIEVE)
    .sort((a, b) => costPerDrop(a) - costPerDrop(b));
  const stages: Estimate[] = [];
  for (const next of estimates) {
    const both = stages.length > 0 && inOneLoop(stages.at(-1)!, next);
    if (both) stages[stages.length - 1] = both;
    else stages.push(next);
  }
  return stages.map(({ test }) => test);
}

function inOneLoop(first: Estimate, second: Estimate): Estimate | null {
  if (first.test.kind === "sieve" || second.test.kind === "sieve") return null;
  if (first.kept < LEAST_KEPT_IN_ONE_LOOP || second.cost >= TEXT_COST) return null;
  return {
    test: conjunction([first.test, second.test]),
    kept: first.kept * second.kept,
    cost: first.cost + second.cost,
  };
}

function costOf(test: Test, { columns, height }: View): number {
  // A look-up in a bitmap is not vectorised, as a comparison is.
  let cost = test.kind === "sieve" ? 1 : 0;
  for (const name of test.kind === "sieve" ? [test.name] : columnsOf([test])) {
    const { column } = columns.get(name)!;
    // A condition on text runs once for each entry of its dictionary.
    cost +=
      column.storage === "text"
        ? 1 + TEXT_COST * (column.encoded ? 1 : Math.min(column.dictionary.length / height, 1))
        : 1;
  }
  return cost;
}

/** The same rows in every run, which line up with no pattern in the data. */
function scatteredRows(height: number): Int32Array {
  return new Int32Array(Math.min(height, SAMPLE_ROWS)).map((_, i) => (avalanche(i + 1) >>> 1) % height);
}
