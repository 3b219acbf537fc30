import {
  col,
  compile,
  ComputeError,
  concatList,
  configure,
  element,
  enumOf,
  expr,
  len,
  LimitError,
  listOf,
  lit,
  schema,
  structOf,
  when,
} from "typeframe";
import { describe, expect, it } from "vitest";
import { emitModule } from "../../src/cli/compile/emit-module.js";
import { settings } from "../../src/core/settings.js";
import { compiled } from "../aot/support.js";
import { openOracle } from "../support/duckdb.js";
import { ENGINES, withEngine } from "../support/engines.js";

let state = 13;
const below = (n: number) => (state = (state * 48271) % 0x7fffffff) % n;
const orNull = <Value>(value: Value) => (below(6) === 0 ? null : value);
const some = <Value>(make: () => Value) => Array.from({ length: below(5) }, make);

const Sample = schema({
  id: "i64",
  k: "i64",
  at: "i64?",
  n: listOf("i64?").nullable(),
  whole: listOf("i64"),
  x: listOf("f64?").nullable(),
  s: listOf("str").nullable(),
  text: "str?",
  lines: listOf(structOf({ qty: "i64", tags: listOf("str") })),
});
const word = () => ["a", "bb", "é", ""][below(4)];
const rows = Array.from({ length: 120 }, (_, id) => ({
  id,
  k: below(4),
  at: orNull(below(9) - 4),
  n: orNull(some(() => orNull(below(4) - 1))),
  whole: some(() => below(2000) - 1000),
  x: orNull(some(() => orNull(below(64) / 8))),
  s: orNull(some(word)),
  text: orNull(some(word).join(",")),
  lines: some(() => ({ qty: below(3), tags: some(word) })),
}));
const sample = Sample.fromRows(rows);

const oracle = await openOracle();
const types = {
  ...{ id: "BIGINT", k: "BIGINT", at: "BIGINT", n: ["BIGINT"], whole: ["BIGINT"], x: ["DOUBLE"] },
  ...{ s: ["VARCHAR"], text: "VARCHAR", lines: [{ qty: "BIGINT", tags: ["VARCHAR"] }] },
};
await oracle.rows(
  `CREATE TABLE t AS SELECT unnest(r) FROM unnest(from_json('${JSON.stringify(rows)}', '${JSON.stringify([types])}')) u(r)`,
);

async function duck(sql: string): Promise<Record<string, unknown>[]> {
  return (await oracle.rows(`SELECT to_json(q)::VARCHAR AS row FROM (${sql}) q`)).map(({ row }) =>
    JSON.parse(row as string),
  );
}

const [n, x, s, lines] = [col("n"), col("x"), col("s"), col("lines")];
const unlessNull = (name: string, sql: string) => `CASE WHEN ${name} IS NOT NULL THEN ${sql} END`;

// The expressions are of many types, which other tests check.
const ANY_EXPRESSION = n.list.len();
const ROW_WISE: [string, unknown][] = [
  ["len(n)", ANY_EXPRESSION],
  ["n[2]", n.list.get(1)],
  ["s[-1]", s.list.get(-1)],
  [`n[CASE WHEN "at" < 0 THEN "at" ELSE "at" + 1 END]`, n.list.get(col("at"))],
  ["lines[1]", lines.list.first()],
  ["x[-1]", x.list.last()],
  [unlessNull("n", "coalesce(list_sum(n), 0)"), n.list.sum()],
  ["coalesce(list_sum(whole), 0)", col("whole").list.sum()],
  [unlessNull("x", "coalesce(list_sum(x), 0)"), x.list.sum()],
  ["list_avg(x)", x.list.mean()],
  ["list_median(x)", x.list.median()],
  ["list_min(s)", s.list.min()],
  ["list_max(n)", n.list.max()],
  ["len(list_distinct(s))", s.list.nUnique()],
  ["list_contains(s, 'bb')", s.list.contains("bb")],
  ['len(list_filter(n, e -> e IS NOT DISTINCT FROM "at")) > 0', n.list.contains(col("at"))],
  ["list_contains(x, k)", x.list.contains(col("k"))],
  ["list_position(n, list_max(n)) - 1 + 0 * list_max(n)", n.list.argMax()],
  [unlessNull("n", "coalesce(list_max(n) > 0, false)"), n.list.eval(element().gt(0)).list.any()],
  ["list_transform(whole, (e, i) -> list_sum(whole[1:i]))", col("whole").list.eval(element().cumSum())],
  ["n[2:3]", n.list.slice(1, 2)],
  ["s[1:2]", s.list.head(2)],
  ["list_sort(n, 'ASC', 'NULLS FIRST')", n.list.sort()],
  [unlessNull("s", "list_reverse(s)"), s.list.reverse()],
  ["list_filter(s, (e, i) -> list_position(s, e) = i)", s.list.unique()],
  ["list_filter(n, e -> e IS NOT NULL)", n.list.dropNulls()],
  [unlessNull("s", "coalesce(array_to_string(s, '-'), '')"), s.list.join("-")],
  ["list_transform(n, e -> e * 2 + 1)", n.list.eval(element().mul(2).add(1))],
  ["list_transform(s, e -> upper(e))", s.list.eval(element().str.toUpperCase())],
  ["list_transform(n, e -> e - list_min(n))", n.list.eval(element().sub(element().min()))],
  ["list_transform(n, e -> 7)", n.list.eval(lit(7))],
  [unlessNull("n", "[list_max(n)]"), n.list.eval(element().max())],
  ["list_filter(n, e -> e > 0)", n.list.filter(element().gt(0))],
  ["list_filter(n, e -> list_max(n) > 1)", n.list.filter(element().max().gt(1))],
  ["list_filter(lines, e -> e.qty > 0)", lines.list.filter(element().struct.field("qty").gt(0))],
  [
    "list_transform(lines, e -> list_filter(e.tags, t -> t != 'a'))",
    lines.list.eval(element().struct.field("tags").list.filter(element().ne("a"))),
  ],
  [unlessNull("n", `list_concat(n, ["at"], whole, [5])`), concatList(n, col("at"), col("whole"), 5)],
  [unlessNull("x", "list_concat(whole::DOUBLE[], x)"), concatList(col("whole"), x)],
  ["string_split(text, ',')", col("text").str.split(",")],
  ["regexp_split_to_array(text, '(,)+')", col("text").str.split(/(,)+/)],
  ["regexp_extract_all(text, '[a-z]+')", col("text").str.extractAll(/[a-z]+/)],
  ["regexp_extract_all(text, 'b+')", col("text").str.extractAll("b+")],
  ["n::VARCHAR[]", n.cast(listOf("str"))],
  ["coalesce(s, ['none'])", s.fillNull(lit(["none"], listOf("str")))],
  ["CASE WHEN k > 1 THEN n ELSE whole END", when(col("k").gt(1)).then(n).otherwise(col("whole"))],
  ["n = [1]", n.eq(lit([1], listOf("i64")))],
  ["len(list_filter(whole, e -> e > 0)) + 1", expr("whole.list.filter(element() > 0).list.len() + 1")],
];

describe.each(ROW_WISE)("%s", (sql, given) => {
  it("is as in DuckDB: in frames, queries, row functions and their generated modules", async () => {
    const value = given as typeof ANY_EXPRESSION;
    const expected = await duck(`SELECT ${sql} AS value FROM t ORDER BY id`);
    const query = Sample.query().select({ value });
    for (const engine of ENGINES) {
      withEngine(engine, () => {
        expect(sample.select({ value }).toRows()).toEqual(expected);
        expect(query.run(sample.slice(7, 30)).toRows()).toEqual(expected.slice(7, 37));
        expect(query.run(sample.head(0)).toRows()).toEqual([]);
        expect(rows.map(compile(Sample, value))).toEqual(expected.map((row) => row.value));
      });
    }
    const module = compiled({ query, fn: compile(Sample, value) });
    expect(module.query.run(sample).toRows()).toEqual(expected);
    expect(rows.map(module.fn)).toEqual(expected.map((row) => row.value));
  });
});

describe("verbs", () => {
  const matches = async (frame: { toRows(): unknown }, sql: string) =>
    expect(frame.toRows()).toEqual(await duck(sql));

  it("explodes", async () => {
    await matches(sample.select("id", "n").explode("n"), "SELECT id, unnest(n) AS n FROM t");
    await matches(
      sample.select("s", "lines").explode("lines", { keepEmpty: true }),
      "SELECT s, unnest(CASE WHEN len(lines) > 0 THEN lines ELSE [NULL] END) AS lines FROM t",
    );
    const query = Sample.query()
      .withColumns({ twice: n.list.eval(element().mul(2)) })
      .explode("n", "twice")
      .filter(col("k").eq(1), col("twice").gt(0))
      .select("id", "twice");
    await matches(
      compiled({ query }).query.run(sample),
      "SELECT * FROM (SELECT id, unnest(n) * 2 AS twice FROM t WHERE k = 1) WHERE twice > 0",
    );
  });

  it("refuses to explode lists of different lengths, or past the limit", () => {
    const pairs = schema({ a: listOf("i64"), b: listOf("str") }).fromColumns({
      a: [[1], [2, 3]],
      b: [["x"], ["y"]],
    });
    expect(() => pairs.explode("a", "b")).toThrow(
      "explode, row 1: the list in 'b' has length 1, but that in 'a' has length 2",
    );
    const { maxResultCells } = settings;
    configure({ maxResultCells: 5 });
    try {
      expect(() => pairs.explode("a")).toThrow(LimitError);
    } finally {
      configure({ maxResultCells });
    }
  });

  it("implodes", async () => {
    await matches(
      sample.groupBy("k").agg(n.implode(), col("id").filter(col("at").gt(3)).implode()),
      `SELECT k, list(n ORDER BY id) AS n, coalesce(list(id ORDER BY id) FILTER ("at" > 3), []) AS id FROM t GROUP BY k ORDER BY min(t.id)`,
    );
    await matches(
      sample.select(col("id").implode().over("k").list.max()),
      "SELECT max(id) OVER (PARTITION BY k) AS id FROM t ORDER BY t.id",
    );
    expect(sample.head(0).select(col("id").implode()).toRows()).toEqual([{ id: [] }]);
    await matches(sample.select(n.list.len().sum()), "SELECT sum(len(n)) AS n FROM t");
  });

  it("groups, joins and finds distinct rows by lists", async () => {
    await matches(
      sample.groupBy("n").agg({ c: len() }),
      "SELECT n, count(*) AS c FROM t GROUP BY n ORDER BY min(id)",
    );
    await matches(
      sample.unique("lines").select("id"),
      "SELECT min(id) AS id FROM t GROUP BY lines ORDER BY 1",
    );
    await matches(
      sample
        .select("id", "s")
        .join(sample.select("s", col("id").alias("other")), { on: "s" })
        .select("id", "other")
        .sort("id", "other"),
      "SELECT a.id, b.id AS other FROM t a JOIN t b USING (s) ORDER BY 1, 2",
    );
    const [{ exact }] = await duck("SELECT count(*) AS exact FROM (SELECT DISTINCT n FROM t)");
    expect(sample.select(n.nUnique()).item()).toBe(exact);
    expect(Math.abs(sample.select(n.approxNUnique()).item() - (exact as number))).toBeLessThan(3);
  });

  it("sorts lists as Polars does", () => {
    const df = schema({ a: listOf("i64?").nullable() }).fromColumns({
      a: [[2], null, [], [1, null], [1], [null], [1, 0]],
    });
    expect(df.sort("a").getColumn("a")).toEqual([null, [], [null], [1], [1, null], [1, 0], [2]]);
    expect(df.sort("a", { descending: true }).getColumn("a")).toEqual([
      null,
      [2],
      [1, 0],
      [1, null],
      [1],
      [null],
      [],
    ]);
  });

  it("keeps the items of a list that is made null out of sight", () => {
    const Boxed = schema({ box: structOf({ a: listOf("i64") }) });
    const shifted = Boxed.fromRows([{ box: { a: [1, 2] } }, { box: { a: [3] } }]).select(
      col("box").shift(1).struct.field("a"),
    );
    expect(shifted.explode("a").getColumn("a")).toEqual([1, 2]);
    expect(shifted.select(col("a").list.sum()).getColumn("a")).toEqual([null, 3]);
    expect(shifted.concat(shifted).slice(1, 2).getColumn("a")).toEqual([[1, 2], null]);
  });

  it("prints lists, and compares frames by their items", () => {
    const Tags = schema({ tags: listOf(enumOf("a", "b").nullable()) });
    const df = Tags.fromColumns({ tags: [["a", null], []] });
    expect(String(df)).toMatch(/list\[enum\][^]*\["a", null\][^]*\[\]/);
    expect(df.equals(Tags.fromColumns({ tags: [["a", null], []] }))).toBe(true);
    expect(df.equals(Tags.fromColumns({ tags: [["a"], [null]] }))).toBe(false);
    expect(df.select(col("tags").list.contains("a")).getColumn("tags")).toEqual([true, false]);
  });
});

describe.each(ENGINES)("exact results, %s", (engine) => {
  const Wide = schema({ a: listOf("i64") });
  const Texts = schema({ ok: "bool", a: listOf("str") });
  const texts = Texts.fromColumns({
    ok: [true, false],
    a: [
      ["1", "2"],
      ["3", "x"],
    ],
  });

  it("adds past 2^31 and 2^53, and fails past 2^63", () => {
    const sums = (...a: bigint[][]) =>
      withEngine(engine, () =>
        Wide.fromColumns({ a }).select(col("a").list.sum()).getColumn("a", { int64: "bigint" }),
      );
    expect(sums([2n ** 30n, 2n ** 30n], [1n])).toEqual([2n ** 31n, 1n]);
    expect(sums(...Array.from({ length: 9 }, () => [2n ** 29n]))).toEqual(Array(9).fill(2n ** 29n));
    expect(sums([2n ** 53n, 1n], [])).toEqual([2n ** 53n + 1n, 0n]);
    expect(() => sums([1n], [2n ** 62n, 2n ** 62n])).toThrow(
      'col("a").list.sum(), row 1: the sum overflows i64',
    );
  });

  it("finds a decimal of another scale", () => {
    const Prices = schema({ a: listOf("decimal[2]"), b: "decimal[3]" });
    const given = [
      { a: ["1.50", "2"], b: "1.5" },
      { a: ["15"], b: "1.5" },
    ];
    const found = col("a").list.contains(col("b"));
    withEngine(engine, () => {
      expect(Prices.fromRows(given).select(found).getColumn("a")).toEqual([true, false]);
      expect(Prices.fromRows(given).toRows().map(compile(Prices, found))).toEqual([true, false]);
      expect(Prices.fromRows(given).select(col("a").list.sum()).getColumn("a")).toEqual(["3.50", "15.00"]);
    });
  });

  it("names the row of an item that fails, unless no output needs it", () => {
    const numbers = col("a").list.eval(element().cast("i64"));
    withEngine(engine, () => {
      expect(() => texts.select(numbers)).toThrow(/^col\("a"\).list.eval\(.*, row 1: .*"x"/);
      expect(() => compile(Texts, numbers)({ a: ["x"] })).toThrow(/^col\("a"\).list.eval\(.*\): .*"x"/);
      expect(() => compiled({ fn: compile(Texts, numbers) }).fn({ a: ["x"] })).toThrow(ComputeError);
      expect(texts.select(when(col("ok")).then(numbers)).getColumn("a")).toEqual([[1, 2], null]);
      expect(texts.select(col("a").cast(listOf("i64"), { strict: false })).getColumn("a")).toEqual([
        [1, 2],
        [3, null],
      ]);
    });
  });

  it("gives null for a null list, whatever its index does", () => {
    const Indexed = schema({ a: listOf("i64").nullable(), at: "str" });
    const given = [
      { a: null, at: "x" },
      { a: [4, 5], at: "1" },
    ];
    const item = col("a").list.get(col("at").cast("i64"));
    withEngine(engine, () => {
      expect(Indexed.fromRows(given).select(item).getColumn("a")).toEqual([null, 5]);
      expect(given.map(compile(Indexed, item))).toEqual([null, 5]);
    });
  });

  it("shows a function in a body no row that a filter removed, and writes none out", () => {
    const seen: string[] = [];
    const lengths = col("a").list.eval(element().map((text: string) => seen.push(text), "i64"));
    const query = Texts.query().filter(col("ok")).filter(lengths.list.sum().gt(0));
    expect(withEngine(engine, () => query.run(texts)).height).toBe(1);
    expect(seen).toEqual(["1", "2"]);
    expect(() => emitModule({ query }, "input.ts")).toThrow("calls a closure");
  });
});

it("says that the body of a list operation sees no column", () => {
  const df = schema({ id: "i64", xs: listOf("i64") }).fromRows([]);
  expect(() => df.select(col("xs").list.eval(element().add(col("id"))))).toThrow(
    "unknown column 'id': within a list there is only element()",
  );
});
