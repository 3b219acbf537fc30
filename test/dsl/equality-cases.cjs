/** Pairs that a test runner must tell apart, and pairs that it must not. Each runner is given the same ones. */
module.exports = function equalityCases({ col, enumOf, expr, frame, lit, schema, structOf, when }) {
  const of = (dtype, ...x) => schema({ x: dtype }).fromColumns({ x });
  const xy = frame({ x: [1, 2], y: ["a", "b"] });
  const twice = (value) => value * 2;
  const doubled = (start, times) => Array.from({ length: times }).reduce((sum) => sum.add(sum), start);
  const X = schema({ x: "i64" });

  const different = {
    "unrelated frames": [frame({ x: [1, 2] }), frame({ y: ["a"] })],
    "a value": [of("i64", 1, 2), of("i64", 1, 3)],
    "a name": [frame({ x: [1] }), frame({ y: [1] })],
    "the order of columns": [xy, xy.select("y", "x")],
    "the order of rows": [xy, xy.sort("x", { descending: true })],
    "a dtype": [of("i64", 1), of("f64", 1)],
    nullability: [of("i64", 1), of("i64?", 1)],
    "null and NaN": [of("f64?", null), of("f64?", NaN)],
    "the last bit of an i64": [of("i64", 2n ** 60n), of("i64", 2n ** 60n + 1n)],
    "a microsecond": [
      of("datetime", "2026-01-01T00:00:00.000001Z"),
      of("datetime", "2026-01-01T00:00:00.000002Z"),
    ],
    "an enum's list": [of(enumOf("a", "b"), "a"), of(enumOf("a", "c"), "a")],
    "a struct's field": [of(structOf({ a: "i64" }), { a: 1 }), of(structOf({ a: "i64" }), { a: 2 })],
    "the height of no columns": [schema({}).fromRows([{}]), schema({}).fromRows([])],
    "a frame and its plan": [xy, xy.lazy()],
    schemas: [X, schema({ x: "i64?" })],
    "the order of a schema": [schema({ a: "i64", b: "i64" }), schema({ b: "i64", a: "i64" })],
    columns: [col("a"), col("b")],
    operations: [col("a").add(1), col("a").sub(1)],
    literals: [lit(1), lit(1, "f64")],
    options: [col("a").round(1), col("a").round(2)],
    patterns: [col("a").str.contains(/a/), col("a").str.contains(/a/i)],
    lists: [col("a").isIn([1, 2]), col("a").isIn([1, 3])],
    aliases: [col("a").alias("b"), col("a").alias("c")],
    functions: [col("a").map(twice, "i64"), col("a").map((value) => value * 3, "i64")],
    "a bound column": [X.col("x"), schema({ x: "f64" }).col("x")],
    "the start of a long expression": [doubled(col("a"), 200), doubled(col("b"), 200)],
    namespaces: [col("a").str, col("b").str],
    "unfinished conditionals": [when(col("a")), when(col("b"))],
    conditionals: [when(col("a")).then(1), when(col("a")).then(2)],
    "a plan's steps": [xy.lazy().filter(col("x").gt(1)), xy.lazy().filter(col("x").gt(2))],
    "a plan's data": [of("i64", 1).lazy(), of("i64", 2).lazy()],
    "a joined plan": [1, 2].map((x) => xy.lazy().join(of("i64", x), { on: "x" })),
    queries: [X.query().head(1), X.query().head(2)],
  };

  const same = {
    "frames that are built alike": [frame({ x: [1, NaN, null] }), frame({ x: [1, NaN, null] })],
    "a slice of wide integers": [of("i64", 2n ** 60n, 5).tail(1), of("i64", 5)],
    "wide integers": [of("i64", 2n ** 60n), of("i64", 2n ** 60n)],
    "texts with unused entries": [of("str", "b", "a", "c").slice(1, 1), of("str", "a")],
    "nulls that hide values": [
      of("i64", 1, 2).select(when(col("x").gt(1)).then(col("x"))),
      of("i64?", null, 2),
    ],
    "schemas that are declared alike": [schema({ x: enumOf("a") }), schema({ x: enumOf("a") })],
    "a formula and its methods": [expr("a + 1"), col("a").add(1)],
    "one function": [col("a").map(twice, "i64"), col("a").map(twice, "i64")],
    "long expressions": [doubled(col("a"), 200), doubled(col("a"), 200)],
    "a plan that has run": [0, 1].map((runs) => {
      const plan = xy.lazy().filter(col("x").gt(1));
      if (runs) plan.collect();
      return plan;
    }),
  };
  return { different: Object.entries(different), same: Object.entries(same) };
};
