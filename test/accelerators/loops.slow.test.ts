import { coalesce, col, expr, schema } from "typeframe";
import { describe, expect, it, vi } from "vitest";
import { MOST_OPERANDS } from "../../src/accelerators/vectorise/vector-loop.js";
import { BLOCK_ROWS, SLOTS } from "../../src/accelerators/wasm/workspace.js";
import { FEWEST_ROWS_TO_UNROLL } from "../../src/codegen/unroll.js";
import { scalarReader } from "../../src/columns/read.js";
import type { Table } from "../../src/columns/table.js";
import type { OpName } from "../../src/ops/table.js";
import type { Checked } from "../../src/plan/checked.js";
import { formatExpr } from "../../src/plan/format-expr.js";
import { takeRows } from "../../src/runtime/steps/take-rows.js";
import { awkwardRows, awkwardTable, Random } from "../support/awkward.js";
import { evaluateRows } from "../support/engine-calls.js";
import { outcomeOf, withEngine } from "../support/engines.js";
import { ExprGenerator, ROW_OPS } from "../support/random-exprs.js";

const LONG = 5 * BLOCK_ROWS;
const SHORT = 61;

/** The operations that were part of a SIMD loop that has run, and how each run ended. */
const { vectorised, outcomes } = vi.hoisted(() => ({
  vectorised: new Set<string>(),
  outcomes: [] as unknown[],
}));

vi.mock(import("../../src/accelerators/vectorise/vector-loop.js"), async (original) => {
  const module = await original();
  const vectorise: typeof module.vectorise = (program, ...rest) => {
    const loop = module.vectorise(program, ...rest);
    if (loop === undefined) return undefined;
    return (...args) => {
      for (const { call } of program.instructions) vectorised.add(call.op);
      outcomes.push(loop(...args));
      return outcomes.at(-1) as never;
    };
  };
  return { ...module, vectorise };
});

const random = new Random(Number(process.env.SEED ?? 1));
const short = awkwardTable(awkwardRows(random, SHORT));
const repeated = (length: number): Table =>
  takeRows(
    short,
    Int32Array.from({ length }, (_, row) => row % SHORT),
    short.fields,
  );
const TABLES = [LONG - 1, LONG, LONG + 1, LONG + 2].map(repeated);

const isNumeric = (expr: Checked): boolean =>
  (typeof expr.dtype === "string" ? expr.dtype !== "str" : expr.dtype.kind === "enum") &&
  (expr.kind !== "call" || expr.args.every(isNumeric));

function checkAgainstInterpreter(expr: Checked): void {
  const table = random.pick(TABLES);
  const run = (on: Table) => outcomeOf(() => evaluateRows([expr], on)[0]);
  const [few, many] = [withEngine("interpreted", () => run(short)), run(table)];
  if ("error" in few || "error" in many) return expect(many).toEqual(few);
  const [expected, found] = [few, many].map(({ result }) => scalarReader(result));
  let row = 0;
  while (row < table.height && Object.is(found(row), expected(row % SHORT))) row++;
  expect(row, `the first wrong row of ${formatExpr(expr)}`).toBe(table.height);
  if (many.result.storage === "bool") expect(many.result.values.every((flag) => flag <= 1)).toBe(true);
}

const SIMD_OPS: readonly OpName[] = [
  ...([
    "add",
    "sub",
    "mul",
    "div",
    "floorDiv",
    "mod",
    "neg",
    "abs",
    "sqrt",
    "floor",
    "ceil",
    "cast",
  ] as const),
  ...([
    "eq",
    "ne",
    "gt",
    "ge",
    "lt",
    "le",
    "eqMissing",
    "neMissing",
    "isBetween",
    "and",
    "or",
    "xor",
    "not",
  ] as const),
  ...(["isNull", "isNotNull", "isNaN", "fillNull", "fillNaN", "coalesce", "when"] as const),
];

it("every operation on numbers gives what the interpreter does, whether or not SIMD takes it", () => {
  const others = ROW_OPS.filter((op) => !SIMD_OPS.includes(op));
  for (let round = 0; round < 40; round++) {
    const generator = new ExprGenerator(random);
    for (const op of [...SIMD_OPS, ...(round % 4 === 0 ? others : [])]) {
      const expr = generator.call(op);
      if (isNumeric(expr)) checkAgainstInterpreter(expr);
    }
  }
  expect(SIMD_OPS.filter((op) => !vectorised.has(op))).toEqual([]);
});

describe("a SIMD loop", () => {
  const length = FEWEST_ROWS_TO_UNROLL + 2;

  it("is given up when its last row passes 2^53, but not for a row that its slice leaves out", () => {
    const large = 2 ** 31 - 1;
    const a = Array.from({ length }, (_, row) => (row === length - 1 ? large : row));
    const df = schema({ a: "i64" }).fromColumns({ a });
    const lastSquare = (rows: number) =>
      df
        .head(rows)
        .select(col("a").abs().mul(col("a")))
        .toColumns({ int64: "bigint" })
        .a.at(-1);
    outcomes.length = 0;
    expect(lastSquare(length - 1)).toBe(BigInt(length - 2) ** 2n);
    expect(lastSquare(length)).toBe(BigInt(large) ** 2n);
    expect(outcomes.slice(0, 2)).toEqual([null, "inexact"]);
  });

  it.each([
    "(net * qty * 0.19).round(2).cast('decimal[2]')",
    "(net + 0.125).round(2, { mode: 'halfAwayFromZero' })",
    "net.cast('i64') + net.floor() - net.ceil()",
    "net > qty",
    "(day + '14d') - day > '1w'",
  ])("takes decimals and durations: %s", (formula) => {
    const df = schema({ net: "decimal[2]", qty: "i64", day: "date" }).fromRows(
      Array.from({ length }, (_, row) => ({
        net: (row - 999) / 100,
        qty: row % 7,
        day: new Date(row * 864e5),
      })),
    );
    const run = () => df.select({ out: expr(formula as never) }).toColumns();
    outcomes.length = 0;
    expect(run()).toEqual(withEngine("interpreted", run));
    expect(outcomes).toEqual([null]);
  });

  it.each([MOST_OPERANDS / 2, 900])("or its stand-in takes %i heavy steps", (steps) => {
    const df = schema({ a: "i64?", b: "i64" }).fromColumns({
      a: Array.from({ length }, (_, row) => (row === 0 ? null : 2 ** 40 + 5)),
      b: Array.from({ length }, (_, row) => (row % 2 === 0 ? 2 ** 39 : -7)),
    });
    const chain = Array.from({ length: steps }).reduce<ReturnType<typeof col<"a">>>(
      (last) => last.mod(col("b")) as never,
      col("a"),
    );
    expect(
      df
        .select({ out: chain as never })
        .head(3)
        .toColumns(),
    ).toEqual({ out: [null, 0, 5] });
  });

  it.each([MOST_OPERANDS, 1900])("or its stand-in takes one step of %i operands", (count) => {
    const df = schema({ b: "f64?" }).fromColumns({ b: Array.from({ length }, (_, row) => row || null) });
    const first = coalesce(Array(count).fill(col("b")) as never);
    expect(
      df
        .select({ b: first as never })
        .head(3)
        .toColumns(),
    ).toEqual({ b: [null, 1, 2] });
  });

  it("is not made for more arrays than its memory holds", () => {
    const names = Array.from({ length: SLOTS + 1 }, (_, i) => `c${i}`);
    const columns = names.map((name, i) => [name, Array.from({ length }, (_, row) => (row + i) % 100)]);
    const df = schema(Object.fromEntries(names.map((name) => [name, "i64" as const]))).fromColumns(
      Object.fromEntries(columns),
    );
    const total = names.map((name) => col(name)).reduce((sum, next) => sum.add(next) as never);
    expect(df.select({ total }).toColumns().total[0]).toBe((SLOTS * (SLOTS + 1)) / 2);
  });
});
