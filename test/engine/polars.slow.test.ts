import pl from "nodejs-polars";
import { ComputeError } from "typeframe";
import { describe, expect, it, vi } from "vitest";
import type { Table } from "../../src/columns/table.js";
import { type Dtype, isOf, kindOf, zoneOf } from "../../src/core/dtype.js";
import type { Scalar } from "../../src/core/scalar.js";
import type { OpName } from "../../src/ops/table.js";
import type { Checked, CheckedCall } from "../../src/plan/checked.js";
import { formatExpr } from "../../src/plan/format-expr.js";
import { isList } from "../../src/plan/items.js";
import { awkwardRows, awkwardTable, Random } from "../support/awkward.js";
import { evaluateRows } from "../support/engine-calls.js";
import { fromPolars, toPolars } from "../support/polars.js";
import { ExprGenerator, ROW_OPS } from "../support/random-exprs.js";
import { keepRows, scalarsOf } from "./columns.js";
import { type Twin, TWINS } from "./polars-twins.js";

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

/** Two maths libraries may differ in the last bits, and so may two orders of adding. */
const INEXACT = /^(pow|exp|log.*|cbrt|(arc)?(sin|cos|tan)|meanHorizontal|list\.(mean|std|var))$/;
/** Which of 0 and -0 these give is not specified. */
const ANY_ZERO = /Horizontal$|^sign$|^list\./;

/** Polars' value, or ours where they are as good as equal. */
function comparable(theirs: Scalar, ours: Scalar, { op, dtype }: CheckedCall): Scalar {
  if (dtype !== "f64" || typeof theirs !== "number" || typeof ours !== "number") return theirs;
  const isClose = INEXACT.test(op) && Math.abs(ours / theirs - 1) < 1e-13;
  return isClose || (ANY_ZERO.test(op) && ours === theirs) ? ours : theirs;
}

/** Decimals and zones have exact oracles of their own, in DuckDB and Temporal. */
function crosses(dtype: Dtype): boolean {
  if (isList(dtype)) return ["i64", "u32", "f64", "str", "bool"].includes(kindOf(dtype.item));
  return !isOf(dtype, "struct") && !isOf(dtype, "decimal") && zoneOf(dtype) === null;
}

function inPolars(call: CheckedCall): pl.Expr | null {
  if (![call, ...call.args].every(({ dtype }) => crosses(dtype))) return null;
  return (TWINS[call.op] as Twin)(
    call.args.map((_, i) => pl.col(`x${i}`)),
    call,
  );
}

it("says for every row-wise operation what it is in Polars", () => {
  expect(ROW_OPS.filter((op) => TWINS[op] === undefined)).toEqual([]);
});

// The whole tree runs as one kernel. Polars is given the values of its operands, so that one rounding
// cannot grow, and the operands are trees that were compared in their turn.
describe("gives Polars' results for random trees over awkward values", () => {
  const random = new Random(Number(process.env.SEED ?? 1));
  const generator = new ExprGenerator(random);
  const table = awkwardTable(awkwardRows(random, 48));

  /** Draws calls until one has a twin, and some row that does not fail. */
  function comparableCall(op: OpName): [CheckedCall, Scalar[][]] {
    for (let attempt = 0; attempt < 50; attempt++) {
      const call = generator.call(op, (each) => inPolars(each) !== null);
      const columns = whereNoneFails([call, ...call.args], table);
      if (columns[0].length > 0) return [call, columns];
    }
    return expect.fail(`every call of ${op} failed in every row`);
  }

  it.each([1, 2, 3])("in round %i of every operation", () => {
    for (const op of ROW_OPS.filter((each) => typeof TWINS[each] === "function")) {
      const [call, [ours, ...operands]] = comparableCall(op);
      const frame = toPolars(
        Object.fromEntries(operands.map((values, i) => [`x${i}`, { dtype: call.args[i].dtype, values }])),
      );
      const theirs = fromPolars(frame, inPolars(call)!, call.dtype);
      const rows = (results: Scalar[]) => results.map((value, row) => [operands.map((x) => x[row]), value]);
      expect
        .soft(rows(ours), formatExpr(call))
        .toEqual(rows(theirs.map((value, row) => comparable(value, ours[row], call))));
    }
  });
});
