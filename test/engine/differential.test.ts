import { ComputeError } from "typeframe";
import { describe, expect, it } from "vitest";
import { type Column, intArrayFor } from "../../src/columns/column.js";
import type { Table } from "../../src/columns/table.js";
import { isOf } from "../../src/core/dtype.js";
import type { Kinds } from "../../src/core/dtypes/families.js";
import { isFailure } from "../../src/core/failure.js";
import { jsConverter } from "../../src/core/js-values.js";
import type { OpName } from "../../src/ops/table.js";
import type { Checked } from "../../src/plan/checked.js";
import { canFail } from "../../src/plan/expressions.js";
import { formatExpr } from "../../src/plan/format-expr.js";
import { rowFunction } from "../../src/runtime/row-function.js";
import { awkwardRows, awkwardTable, type JsRow, Random } from "../support/awkward.js";
import { evaluateRows } from "../support/engine-calls.js";
import { ENGINES, inBlocks, outcomeOf, withEngine } from "../support/engines.js";
import { ExprGenerator, lacksOptions, ROW_OPS } from "../support/random-exprs.js";
import { keepRows, scalarsOf } from "./columns.js";

const SEED = Number(process.env.SEED ?? 1);

/** What the column layout promises of any result. */
function checkLayout(column: Column, expr: Checked): void {
  const values = scalarsOf(column);
  if (expr.nulls === "never") expect(values).not.toContain(null);
  if (column.storage === "bool") expect(column.values.every((flag) => flag <= 1)).toBe(true);
  if (column.storage === "text") {
    expect(column.values.every((code) => column.dictionary[code] !== undefined)).toBe(true);
    if (column.distinct) expect(new Set(column.dictionary).size).toBe(column.dictionary.length);
  }
  if (column.storage !== "int") return;
  expect(column.values).toBeInstanceOf(intArrayFor(column.min, column.max));
  const strays = (values as (number | null)[]).filter(
    (x) => x !== null && (x < column.min || x > column.max),
  );
  expect(strays).toEqual([]);
}

function onBothEngines(expr: Checked, table: Table) {
  const run = () =>
    outcomeOf(() => {
      const [column] = evaluateRows([expr], table);
      checkLayout(column, expr);
      return scalarsOf(column);
    });
  const [compiled, interpreted] = ENGINES.map((engine) => withEngine(engine, run));
  expect(compiled).toEqual(interpreted);
  expect(inBlocks(run)).toEqual(interpreted);
  return interpreted;
}

/** Five ways to compute an expression: as a loop or a row function, each compiled or interpreted, and on typed blocks. */
function checkAgreement(expr: Checked, rows: readonly JsRow[], table: Table): void {
  const [byRow, interpreted] = ENGINES.map((engine) => {
    const fn = withEngine(engine, () => rowFunction(expr));
    return rows.map((row) => outcomeOf(() => fn(row)));
  });
  expect(byRow).toEqual(interpreted);

  // A result past 2^53 fails in a row function alone, since only there must it become a number.
  const fails = byRow.map((row) => "error" in row && !isTooWideResult(row.error, expr));
  // The optimiser may show more rows to an expression that says it cannot fail.
  if (fails.includes(true)) expect(canFail(expr)).toBe(true);
  const whole = onBothEngines(expr, table);
  const first = fails.indexOf(true);
  if (first === -1) expect(whole).toHaveProperty("result");
  else {
    const { expression, value } = (byRow[first] as { error: Partial<ComputeError> }).error;
    expect(whole).toMatchObject({ error: { name: ComputeError.name, expression, value, row: first } });
  }

  const rest =
    first === -1
      ? whole
      : onBothEngines(
          expr,
          keepRows(table, (row) => !fails[row]),
        );
  const values = (rest as { result: never[] }).result.map(jsConverter(expr.dtype));
  const expected = byRow
    .filter((_, row) => !fails[row])
    .map((row) => ("result" in row ? row.result : "too wide"));
  expect(values.map((value) => (isFailure(value) ? "too wide" : value))).toEqual(expected);
}

function isTooWideResult({ message, expression }: Partial<ComputeError>, expr: Checked): boolean {
  return (
    /past 2\^53|more digits than a number holds/.test(message!) &&
    expression === formatExpr(expr) &&
    !expression.match(/\.map\([^)]*\)$/)
  );
}

function checkMany(
  seed: number,
  ops: readonly OpName[],
  rounds: number,
  kinds: readonly Kinds[] = ["any"],
): void {
  const random = new Random(SEED * 1000 + seed);
  const generator = new ExprGenerator(random);
  const rows = awkwardRows(random, 32);
  const table = awkwardTable(rows);
  for (let round = 0; round < rounds; round++) {
    for (const op of ops) {
      const expr = generator.call(op, ({ args }) =>
        args.some(({ dtype }) => kinds.some((each) => isOf(dtype, each))),
      );
      try {
        checkAgreement(expr, rows, table);
        if (round === 0)
          expect(
            onBothEngines(
              expr,
              keepRows(table, () => false),
            ),
          ).toEqual({ result: [] });
      } catch (error) {
        (error as Error).message += `\nin ${formatExpr(expr)}`;
        throw error;
      }
    }
  }
}

describe("compiled, interpreted and row functions agree on results and errors", () => {
  it("knows how to call every row-wise operation of the table", () => {
    expect(ROW_OPS.filter(lacksOptions)).toEqual([]);
    expect(ROW_OPS).toContain("add");
  });

  it.each([1, 2, 3])("for random trees of all operations (seed %i)", (seed) => checkMany(seed, ROW_OPS, 2));

  it("for integer arithmetic at the edges of each width", () => {
    const ops = [
      "add",
      "sub",
      "mul",
      "floorDiv",
      "mod",
      "pow",
      "neg",
      "abs",
      "and",
      "or",
      "xor",
      "not",
    ] as const;
    checkMany(4, [...ops, "sumHorizontal", "when"], 30, ["integer"]);
  });

  it("for decimals and durations at the edges of each width", () => {
    const ops = ["add", "sub", "mul", "div", "neg", "clip", "cast", "lt", "eq", "sumHorizontal"] as const;
    checkMany(6, ops, 15, ["decimal", "duration"]);
  });

  it("for failures under branches and nulls", () => {
    const ops = [
      "cast",
      "mul",
      "when",
      "map",
      "fillNull",
      "cast",
      "coalesce",
      "isNull",
      "mod",
      "fillNaN",
      "gt",
      "and",
    ] as const;
    checkMany(5, ops, 30);
  });
});
