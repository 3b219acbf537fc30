import pl from "nodejs-polars";
import { ComputeError } from "typeframe";
import { expect, it, vi } from "vitest";
import type { Table } from "../../src/columns/table.js";
import { kindOf } from "../../src/core/dtype.js";
import type { Scalar } from "../../src/core/scalar.js";
import type { Checked, CheckedCall } from "../../src/plan/checked.js";
import { formatExpr } from "../../src/plan/format-expr.js";
import { awkwardRows, awkwardTable, Random } from "../support/awkward.js";
import { evaluateRows } from "../support/engine-calls.js";
import { fromPolars, toPolars } from "../support/polars.js";
import { ExprGenerator, ROW_OPS } from "../support/random-exprs.js";
import { keepRows, scalarsOf } from "./columns.js";
import { TWINS } from "./polars-twins.js";

// On frames this small, handing work between threads is most of Polars' time.
vi.hoisted(() => (process.env.POLARS_MAX_THREADS = "1"));

/** Each expression on its own, in the rows where none of them fails. Polars would wrap, or raise for more rows. */
function whereNoneFails(exprs: readonly Checked[], table: Table): Scalar[][] {
  try {
    return exprs.map((expr) => scalarsOf(evaluateRows([expr], table)[0]));
  } catch (error) {
    if (!(error instanceof ComputeError)) throw error;
    return whereNoneFails(
      exprs,
      keepRows(table, (row) => row !== error.row),
    );
  }
}

/** Two maths libraries may differ in the last bit. */
const INEXACT = ["pow", "exp", "log"];
/** Which of 0 and -0 these give is not specified. */
const ANY_ZERO = ["sumHorizontal", "minHorizontal", "maxHorizontal"];

function comparable(value: Scalar, { op, dtype }: CheckedCall): Scalar {
  if (dtype !== "f64" || value === null) return value;
  if (INEXACT.includes(op)) return (value as number).toPrecision(13);
  return ANY_ZERO.includes(op) ? (value as number) + 0 : value;
}

it("says for every row-wise operation what it is in Polars", () => {
  expect(ROW_OPS.filter((op) => TWINS[op] === undefined)).toEqual([]);
});

// The whole tree runs as one kernel. Polars is given the values of its operands, so that one rounding
// cannot grow, and the operands are trees that were compared in their turn.
it("gives Polars' results for random trees over awkward values", () => {
  const random = new Random(Number(process.env.SEED ?? 1));
  const generator = new ExprGenerator(random);
  const table = awkwardTable(awkwardRows(random, 48));
  const compared = new Set<string>();
  for (const op of Array.from({ length: 10 }, () => ROW_OPS).flat()) {
    const call = generator.call(op) as CheckedCall;
    const twin = TWINS[op];
    if (typeof twin !== "function" || [call, ...call.args].some(({ dtype }) => kindOf(dtype) === "struct"))
      continue;
    const [ours, ...operands] = whereNoneFails([call, ...call.args], table);
    const theirs =
      ours.length > 0 &&
      twin(
        call.args.map((_, i) => pl.col(`x${i}`)),
        call,
      );
    if (!theirs) continue;
    const frame = toPolars(
      Object.fromEntries(operands.map((values, i) => [`x${i}`, { dtype: call.args[i].dtype, values }])),
    );
    const rows = (results: Scalar[]) =>
      results.map((value, row) => [operands.map((x) => x[row]), comparable(value, call)]);
    expect.soft(rows(ours), formatExpr(call)).toEqual(rows(fromPolars(frame, theirs, call.dtype)));
    compared.add(op);
  }
  expect(ROW_OPS.filter((op) => typeof TWINS[op] === "function" && !compared.has(op))).toEqual([]);
});
