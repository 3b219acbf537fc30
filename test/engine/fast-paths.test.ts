import { col, ComputeError, len, lit, schema, when } from "typeframe";
import { describe, expect, it } from "vitest";
import { FEWEST_ROWS_TO_UNROLL } from "../../src/codegen/unroll.js";
import { tableOf } from "../../src/dsl/frame.js";
import { takeRows } from "../../src/runtime/steps/take-rows.js";
import { awkwardRows, awkwardTable, Random } from "../support/awkward.js";
import { evaluateRows } from "../support/engine-calls.js";
import { ENGINES, outcomeOf, withEngine } from "../support/engines.js";
import { ExprGenerator } from "../support/random-exprs.js";
import { scalarsOf } from "./columns.js";

const LONG = FEWEST_ROWS_TO_UNROLL;
const random = new Random(7);
const times = <Item>(length: number, make: (row: number) => Item): Item[] =>
  Array.from({ length }, (_, row) => make(row));

/** Runs `work` on both engines, which must agree to the bit, and gives the outcome. */
function agreed(work: () => { toColumns(options: object): unknown }) {
  const [compiled, interpreted] = ENGINES.map((engine) =>
    outcomeOf(() => withEngine(engine, work).toColumns({ int64: "bigint" })),
  );
  const text = (outcome: unknown) =>
    JSON.stringify(outcome, (_, x) =>
      typeof x === "bigint" || typeof x === "number" ? `${typeof x} ${Object.is(x, -0) ? "-0" : x}` : x,
    );
  expect(text(compiled) === text(interpreted)).toBe(true);
  return compiled;
}

describe("integer widths", () => {
  const edges = [2n ** 31n, 2n ** 32n, 2n ** 53n, 2n ** 63n].flatMap((edge) =>
    [-2n, -1n, 0n, 1n].flatMap((step) => [edge + step, -edge - step]),
  );
  const fits = (x: bigint): boolean => BigInt.asIntN(64, x) === x;
  const floorDiv = (a: bigint, b: bigint): bigint => a / b - (a % b !== 0n && a < 0n !== b < 0n ? 1n : 0n);
  const EXACT = {
    add: (a: bigint, b: bigint) => a + b,
    sub: (a: bigint, b: bigint) => a - b,
    mul: (a: bigint, b: bigint) => a * b,
    floorDiv,
    mod: (a: bigint, b: bigint) => a - b * floorDiv(a, b),
    and: (a: bigint, b: bigint) => a & b,
    or: (a: bigint, b: bigint) => a | b,
    xor: (a: bigint, b: bigint) => a ^ b,
    pow: (a: bigint, b: bigint) => (b < 0n || b > 64n ? 2n ** 64n : a ** b),
  };

  // Each frame holds one value, so its bounds are tight and pick the narrowest form that is just enough.
  it.each(Object.entries(EXACT))("%s is exact or an error on each side of each edge", (op, exact) => {
    for (const a of [...edges.filter(fits), 3n, -3n, 46_341n, 94_906_266n]) {
      const df = schema({ a: "i64" }).fromColumns({ a: [a] });
      for (const b of [1n, -1n, 2n, 3n, -7n, 39n, 2n ** 30n, a]) {
        const outcome = outcomeOf(
          () => df.select(col("a")[op as "add"](b)).toColumns({ int64: "bigint" }).a[0],
        );
        const expected = fits(exact(a, b))
          ? { result: exact(a, b) }
          : { error: { row: 0, name: "ComputeError" } };
        expect(outcome, `${a} ${op} ${b}`).toMatchObject(expected);
      }
    }
  });

  it("starts again with BigInt when the last row passes 2^53", () => {
    const a = times(LONG + 3, (row) => (row === LONG + 2 ? 2 ** 31 - 1 : row));
    const { a: squares } = schema({ a: "i64" })
      .fromColumns({ a })
      .select(col("a").mul(col("a")).add(1))
      .toColumns({ int64: "bigint" });
    expect([squares[5], squares[LONG + 2]]).toEqual([26n, (2n ** 31n - 1n) ** 2n + 1n]);
  });

  it("narrows a result whose bounds were unknown", () => {
    const df = schema({ x: "f64", w: "i64" }).fromColumns({ x: [1.5, -7.9], w: [2n ** 60n, 2n ** 60n + 5n] });
    const { columns } = tableOf(df.select(col("x").cast("i64"), col("w").sub(col("w"))) as never);
    expect([...columns.values()]).toMatchObject([
      { values: Int32Array.of(1, -7) },
      { values: Int32Array.of(0, 0) },
    ]);
  });
});

describe("long loops", () => {
  it("unrolled, give what the same rows give in a short table", () => {
    const short = awkwardTable(awkwardRows(random, 40));
    const generator = new ExprGenerator(random);
    const rows = Int32Array.from({ length: LONG + 5 }, (_, row) => row % short.height);
    const long = takeRows(short, rows, short.fields);
    const ops = [
      "add",
      "mul",
      "mod",
      "floorDiv",
      "gt",
      "and",
      "when",
      "cast",
      "fillNull",
      "eq",
      "str.contains",
    ] as const;
    for (const op of [...ops, ...ops, ...ops]) {
      const expr = generator.call(op);
      const run = (table: typeof short) => outcomeOf(() => scalarsOf(evaluateRows([expr], table)[0]));
      const [few, many] = [withEngine("interpreted", () => run(short)), run(long)];
      if ("error" in few) expect(many).toEqual(few);
      else
        expect(
          many.result!.findIndex(
            (value, row) =>
              (typeof value !== "object" && !Object.is(value, few.result[row % 40])) ||
              (value === null) !== (few.result[row % 40] === null),
          ),
        ).toBe(-1);
    }
  });

  it("share the validity of their only nullable input", () => {
    const df = schema({ a: "i64?", b: "f64" }).fromColumns({ a: [1, null], b: [2, 3] });
    const { columns } = tableOf(df.withColumns({ c: col("a").mul(col("b")).add(1) }) as never);
    expect(columns.get("c")!.validity).toBe(columns.get("a")!.validity);
  });

  it("packed, compute logic on slices that start and end at any byte", () => {
    const flags = () => times(LONG + 40, () => random.pick([true, false, null]));
    const df = schema({ p: "bool?", q: "bool?", r: "bool" }).fromColumns({
      p: flags(),
      q: flags(),
      r: flags().map(Boolean),
    });
    const logic = { a: col("p").and(col("r")).or(col("q").not()), b: col("r").not().xor(col("q")) };
    for (const extra of [0, 1, 2, 3, 4, 31, 32]) {
      expect(agreed(() => df.slice(extra % 5, LONG + extra).select(logic))).toHaveProperty("result");
    }
  });
});

describe("sums of a filter, in a long pass", () => {
  const height = LONG + 3;
  const df = schema({ x: "f64?", n: "i64", w: "i64", s: "str" }).fromColumns({
    x: times(height, () =>
      random.below(9) === 0 ? null : (random.below(2000) - 1000) * 10.1 ** random.below(15),
    ),
    n: times(height, (row) => row),
    w: times(height, (row) => (row % 2 === 0 ? 2n ** 62n : -(2n ** 62n))),
    s: times(height, (row) => (row % 3 === 0 ? "x" : String(row % 7))),
  });
  const [x, n, w, s] = [col("x"), col("n"), col("w"), col("s")];
  const filtered = (predicate: never, outputs: object) =>
    agreed(() =>
      df
        .lazy()
        .filter(predicate)
        .select(outputs as never)
        .collect(),
    );

  it("give the same bits as the aggregate kernels", () => {
    const outputs = {
      a: x.sum(),
      b: x.mul(n).mean(),
      c: n.sum().div(len()),
      d: x.gt(0).sum(),
      e: n.filter(x.lt(0)).mean(),
    };
    for (const predicate of [x.gt(0), s.eq("x"), n.lt(0), x.gt(x.mean())]) {
      expect(filtered(predicate as never, outputs)).toHaveProperty("result");
    }
    expect(agreed(() => df.select(outputs))).toHaveProperty("result");
    expect(filtered(n.lt(100) as never, { n: n.sum(), len: len() })).toEqual({
      result: { n: [4950n], len: [100] },
    });
  });

  it("keep infinities, and ignore those that the filter removes", () => {
    expect(filtered(n.gt(0) as never, { a: lit(1).div(n).floor().sum(), b: n.div(0).sum() })).toEqual({
      result: { a: [1], b: [Infinity] },
    });
  });

  it("step aside for totals past 2^53 and for errors", () => {
    expect(filtered(n.lt(3) as never, { w: w.sum() })).toEqual({ result: { w: [2n ** 62n] } });
    expect(filtered(s.ne("x") as never, { s: s.cast("i64").sum() })).toHaveProperty("result");
    expect(filtered(n.gt(1) as never, { s: s.cast("i64").sum() })).toMatchObject({
      error: { row: 1, value: "x" },
    });
    expect(filtered(n.gt(1) as never, { n: n.sum().mul(2n ** 62n) })).toMatchObject({
      error: { name: ComputeError.name },
    });
  });
});

describe("texts", () => {
  const words = times(60, (row) => [null, "7", "seven", "Sept"][row % 4]);
  const df = schema({ s: "str?", t: "str" }).fromColumns({ s: words, t: words.map((word) => word ?? "-") });

  it.each(ENGINES)("computed for each entry, fail only for an entry that a row holds (%s)", (engine) => {
    const numbers = () =>
      df.filter(col("s").eqMissing("7").or(col("s").isNull())).select(col("s").cast("i64").fillNull(0));
    expect(withEngine(engine, numbers).toColumns().s).toEqual(times(30, (row) => (row % 2) * 7));
    expect(outcomeOf(() => withEngine(engine, () => df.select(col("s").cast("i64"))))).toMatchObject({
      error: { row: 2, value: "seven" },
    });
  });

  // Codes are compared as bytes up to 256 texts, and from 128 on they use a byte's top bit.
  it.each([2, 128, 129, 255, 256, 257])("compared with one of %i, match in just its rows", (count) => {
    const texts = times(4 * count + (count % 4), (row) => `text ${row % count}`);
    const many = schema({ s: "str", n: "str?" }).fromColumns({
      s: texts,
      n: texts.map((text, row) => (row === count ? null : text)),
    });
    for (const sought of [texts[0], texts[count >> 1], texts[count - 1], "absent"]) {
      expect(many.select(col("s").eq(sought), col("n").eq(sought)).toColumns()).toEqual({
        s: texts.map((text) => text === sought),
        n: texts.map((text, row) => (row === count ? null : text === sought)),
      });
    }
  });

  it.each(ENGINES)("picked by code, still group equal texts together (%s)", (engine) => {
    const picked = when(col("s").isNull())
      .then("7")
      .when(col("t").eq("Sept"))
      .then(col("t"))
      .otherwise(col("s"));
    expect(withEngine(engine, () => df.groupBy({ word: picked }).agg(len())).toRows()).toEqual([
      { word: "7", len: 30 },
      { word: "seven", len: 15 },
      { word: "Sept", len: 15 },
    ]);
  });
});
