import { readFileSync } from "node:fs";
import { allHorizontal, coalesce, col, schema, when } from "typeframe";
import { describe, expect, it } from "vitest";
import { CATALOGUE } from "../../scripts/block-loops/catalogue.js";
import { LOOPS_FILE, printLoops } from "../../scripts/block-loops/print.js";
import { buildProgram } from "../../src/codegen/program.js";
import { columnFromScalars } from "../../src/columns/build.js";
import type { Column } from "../../src/columns/column.js";
import { withValidity } from "../../src/columns/derive.js";
import { type Bounds, clamp } from "../../src/core/bounds.js";
import { type BaseDtype, boundsOf } from "../../src/core/dtype.js";
import { toInteger } from "../../src/core/scalar.js";
import { tableOf } from "../../src/dsl/frame.js";
import { formatExpr } from "../../src/plan/format-expr.js";
import { runInBlocks } from "../../src/runtime/blocks/run-blocks.js";
import { newContext } from "../../src/runtime/context.js";
import { vector } from "../../src/runtime/evaluate/operand.js";
import { leafOperand } from "../../src/runtime/evaluate/run-schedule.js";
import { interpret } from "../../src/runtime/interpreter.js";
import { Random } from "../support/awkward.js";
import { inBlocks, outcomeOf, withEngine } from "../support/engines.js";
import { scalarsOf } from "./columns.js";

const random = new Random(16);
const times = <Item>(length: number, make: (row: number) => Item): Item[] =>
  Array.from({ length }, (_, row) => make(row));

describe("the interpreter's printed loops", () => {
  it("are up to date: if not, run npm run print:loops", () => {
    expect(readFileSync(LOOPS_FILE, "utf8") === printLoops()).toBe(true);
  });

  const ROWS = 23;
  const FLOATS = [0, -0, 1, -1, 0.5, 2.5, -2.675, 8, 1e15];

  /** Both ends of the range are there, and what lies near zero. A null's slot holds a value too. */
  function columnWithin(dtype: BaseDtype, range: Bounds, isAwkward: boolean): Column {
    const { min, max } = clamp(boundsOf(dtype) ?? range, range);
    const integers = [min, max, 0, 1, -1, 2, 3, -7, 8, Math.trunc(max / 3)]
      .filter((value) => value >= min && value <= max)
      .map((value) => toInteger(BigInt(value) - BigInt(value === 2 ** 63)));
    const floats = isAwkward ? [...FLOATS, NaN, Infinity, -Infinity] : FLOATS;
    const values = dtype === "f64" ? floats : dtype === "bool" ? [true, false] : integers;
    const column = columnFromScalars(
      dtype,
      times(ROWS, (row) => values[row < 2 ? row % values.length : random.below(values.length)]),
    );
    return isAwkward
      ? withValidity(column, Uint8Array.from(times(ROWS, () => +(random.below(4) > 0))))
      : column;
  }

  it.each(CATALOGUE.map((sample) => [formatExpr(sample.expr), sample] as const))(
    "give what scalars do: %s",
    (_, { expr, ranges }) => {
      const program = buildProgram(expr, () => true);
      let ran = 0;
      for (let round = 0; round < 4 * ranges.length; round++) {
        const operands = program.inputs.map(({ dtype }) =>
          vector(
            columnWithin(
              dtype,
              round < 2 * ranges.length ? ranges[round >> 1] : random.pick(ranges),
              round % 2 === 1,
            ),
          ),
        );
        const typed = runInBlocks(program, operands, ROWS);
        if (typed === null) continue;
        const reference = interpret(program, operands, ROWS, false, newContext());
        expect(reference.failures).toBeNull();
        expect(scalarsOf(typed.column)).toEqual(scalarsOf(reference.column));
        ran++;
      }
      expect(ran).toBeGreaterThan(1);
    },
  );
});

describe("typed blocks", () => {
  const height = 2 * 1024 + 7;
  const Facts = schema({ x: "f64?", n: "i64", m: "i64?", p: "bool?", s: "str" });
  const df = Facts.fromColumns({
    x: times(height, (row) => (row % 9 === 4 ? null : Math.tan(row))),
    n: times(height, (row) => (row === height - 1 ? 2 ** 31 - 1 : row - 5)),
    m: times(height, (row) => (row % 5 === 0 ? null : (row % 7) - 3)),
    p: times(height, () => random.pick([true, false, null])),
    s: times(height, (row) => `s${row % 3}`),
  });
  const [x, n, m, p, s] = [col("x"), col("n"), col("m"), col("p"), col("s")];

  function agreed(out: unknown, from = df) {
    const run = () => outcomeOf(() => from.select({ out } as never).toColumns({ int64: "bigint" }));
    const reference = withEngine("interpreted", run);
    expect(inBlocks(run)).toEqual(reference);
    return reference;
  }

  function takesBlocks(out: unknown): boolean {
    const program = buildProgram(Facts.query().select({ out } as never).plan.steps[0].outputs[0].expr);
    const operands = program.inputs.map((input) => leafOperand(input, tableOf(df)));
    return runInBlocks(program, operands, height) !== null;
  }

  it.each(
    Object.entries({
      "a fallback, in the loop of another operation": m.fillNull(n),
      "mixed operands": n.mul(x).sub(m.fillNull(2)).div(3),
      "a chain of conditions": when(x.lt(0)).then(n).when(p).then(m).when(m.gt(0)).then(null).otherwise(7),
      "a list of fallbacks": coalesce(m, n.floorDiv(m), n.mod(4), 0),
      "logic, four rows a word": allHorizontal(p, x.gt(0), m.ne(1)).or(p.not().xor(n.gt(9))),
      "an operation that has no loop": x.mul(2).sin().add(m.sign()),
      "a product that passes 2^53 in the last row": n.mul(n).add(1),
      "a power that does so with no loop": n.pow(2).add(1),
    }),
  )("compute %s, on slices that start and end anywhere", (_, out) => {
    expect(takesBlocks(out)).toBe(true);
    for (const from of [df, df.slice(1, 1024), df.slice(3, 1026)])
      expect(agreed(out, from)).toHaveProperty("result");
  });

  it("read a group's value, and a text's, for each row", () => {
    expect(
      agreed(
        when(s.eq("s1"))
          .then(x.sub(x.mean().over("m")))
          .otherwise(n),
      ),
    ).toHaveProperty("result");
  });

  it("never fail in a branch that is not taken, and name the row in one that is", () => {
    const overflowing = n.mul(2n ** 40n).mul(n);
    expect(agreed(when(n.lt(100)).then(overflowing).otherwise(0))).toHaveProperty("result");
    expect(agreed(when(n.gt(100)).then(overflowing).otherwise(0))).toMatchObject({
      error: { row: height - 1 },
    });
  });

  it("call a user's function once a row", () => {
    let calls = 0;
    inBlocks(() =>
      df.select(
        n
          .map((value) => (calls++, value), "i64")
          .mul(n)
          .add(1),
      ),
    );
    expect(calls).toBe(height);
  });
});
