import { col, concatList, cs, type DynamicFrame, expr, len, lit, schema, struct, when } from "typeframe";
import type { StepKind } from "../../../src/plan/step.js";

type Verb = (df: DynamicFrame) => DynamicFrame;

const KEYS = ["i64", "f64", "str", "bool", "date", "datetime", "enum", "struct", "price", "wait"];
const HOWS = ["inner", "left", "right", "full", "semi", "anti"];

const narrow = (df: DynamicFrame, key: string): DynamicFrame => df.select("id", key);
const lists = (df: DynamicFrame): DynamicFrame =>
  df.groupBy("g").agg({
    ns: col("n").filter(col("n").gt(2)).implode(),
    ss: col("struct").filter(col("n").gt(2)).implode(),
  });

const SUMMARY = { rows: len(), total: col("n").sum(), last: col("x").last(), middle: col("price").median() };

const names = schema({ g: "str", name: "str?", since: "datetime", rate: "decimal[4]", x2: "f64" }).fromRows([
  { g: "a", name: `it's "a" \\ \n $1`, since: "2024-02-29T00:00:00.000001", rate: "-0.0001", x2: -0 },
  { g: "b", name: null, since: "0001-01-01", rate: "922337203685477.5807", x2: NaN },
  { g: "a", name: "😀", since: "1969-12-31T23:59:59.999999", rate: "1", x2: -Infinity },
]);

/** What each kind of step is tried with, on the table `grouped`. The first of each is its plainest use. */
export const VERB_CASES: Readonly<Record<StepKind, readonly Verb[]>> = {
  select: [
    (df) => df.select("str", { twice: col("n").mul(2), one: lit(1), all: col("n").sum() }),
    (df) => df.select(col("str").unique(), col("str").uniqueCounts().alias("count")),
    (df) => df.select(col("f64").topK(6), { rows: len() }),
    (df) =>
      df
        .select(struct({ a: col("n"), "": col("str") }).alias("s"))
        .unnest("s")
        .rename({ a: "A" }),
    (df) =>
      df
        .select({
          a: col("n"),
          A: col("x"),
          ["n".repeat(70)]: col("id"),
          ["n".repeat(71)]: col("g"),
          '"; --': col("day"),
        })
        .sort("A")
        .filter(col("a").gt(1)),
    (df) => df.select({ one: lit(1) }),
    (df) => df.select(col("n").head(2), col("x").filter(col("bool"))),
    (df) => df.select(col("n").sum().sum()),
  ],
  withColumns: [
    (df) => df.withColumns({ n: col("n").add(1), id: col("n") }),
    (df) =>
      df.select("id", "g", "n").withColumns({ rest: col("n").sub(col("n").mean()).abs().rank().over("g") }),
    (df) =>
      df.select({ run: col("n").cumSum().over("g", { orderBy: "x", descending: true, nullsLast: true }) }),
    (df) =>
      df.select({
        safe: when(col("g").eq("alone"))
          .then(col("i64").mul(col("id").ne(7).cast("i64")).mul(4).sum().over("g"))
          .otherwise(0),
      }),
  ],
  filter: [
    (df) => df.filter(expr("n > 1 && (x < 1 || bool)")),
    (df) => df.filter(col("n").gt(col("n").mean().over("g"))).select("id"),
    (df) =>
      df
        .filter(col("i64").isBetween(-9, 9))
        .filter(
          col("i64")
            .mul(2n ** 40n)
            .gt(0),
        )
        .select("id"),
    (df) =>
      df
        .filter(col("id").isIn(Array.from({ length: 300 }, (_, i) => i * 3)), col("enum").ge("mid"))
        .select("id"),
  ],
  dropNulls: [(df) => df.dropNulls("x", "struct"), (df) => df.dropNulls().select("id")],
  sort: [
    (df) => df.sort("g").select("id"),
    ...KEYS.map(
      (key, i) => (df) => df.sort(key, { descending: i % 2 === 0, nullsLast: i % 3 === 0 }).select("id"),
    ),
    (df) =>
      df
        .sort("n")
        .sort(col("x").abs())
        .withColumns({ before: col("id").shift() })
        .filter(col("n").gt(0))
        .select("id", "before"),
    (df) => df.topK(5, { by: ["n", "f64"] }).select("id"),
    (df) => lists(df).sort("ns").select("g"),
    (df) => df.select(concatList(col("n"), col("small")).alias("l")).sort("l"),
    (df) => df.sort("str", { locale: "de" }),
  ],
  slice: [[3, 4], [-5, 2], [35], [-50, 15], [0, 0]]
    .map(
      (slice) => (df) =>
        df
          .sort("n")
          .slice(...slice)
          .select("id"),
    )
    .concat((df) => df.head(-3).tail(-30).select("id")),
  reverse: [(df) => df.sort("g").reverse().select("id")],
  rowIndex: [(df) => df.filter(col("n").gt(1)).select("id").withRowIndex("row", 10)],
  sample: [(df) => df.sample(3, { seed: 1 })],
  unique: [
    (df) => df.select("g", "n").unique(),
    ...["first", "last", "none"].map((keep) => (df) => df.unique(["f64", "bool"], { keep }).select("id")),
  ],
  aggregate: [
    (df) => df.groupBy("g").agg(SUMMARY),
    ...KEYS.map((key) => (df) => df.groupBy(key).agg({ rows: len(), first: col("id").first() })),
    (df) =>
      df
        .sort("x", { descending: true })
        .groupBy({ odd: col("n").mod(2), one: lit(1) }, "bool")
        .agg(SUMMARY)
        .head(4),
    (df) =>
      df
        .groupBy("g")
        .agg({ spread: col("x").sub(col("x").mean()).pow(2).sum().div(len()) })
        .sort("g"),
    (df) =>
      df.groupBy("g").agg({
        safe: col("i64")
          .mul(2n ** 40n)
          .filter(col("i64").isBetween(-9, 9))
          .sum(),
      }),
    (df) =>
      df.groupBy("id").agg({
        safe: when(col("i64").max().isBetween(-9, 9))
          .then(
            col("i64")
              .mul(2n ** 40n)
              .sum(),
          )
          .otherwise(0),
      }),
    (df) => df.groupBy(struct("x", "n")).len(),
  ],
  groupSlice: [
    (df) => df.select("id", "g").groupBy("g").head(2),
    (df) =>
      df
        .select("id", "n")
        .sort("n")
        .groupBy({ odd: col("n").mod(2) })
        .tail(2),
  ],
  join: [
    ...HOWS.map(
      (how) => (df) => narrow(df.head(12), "small").join(narrow(df.tail(5), "small"), { on: "small", how }),
    ),
    ...KEYS.map(
      (key, i) => (df) =>
        narrow(df.head(15), key).join(narrow(df.tail(9), key), { on: key, how: HOWS[i % 6] }),
    ),
    (df) =>
      narrow(df, "i64").join(narrow(df, "i64").cast({ i64: "f64" }), {
        on: "i64",
        how: "full",
        coalesce: false,
      }),
    (df) => narrow(df.head(3), "g").join(narrow(df.tail(2), "n"), { how: "cross" }),
    (df) => narrow(df, "g").join(names, { on: "g", how: "full", coalesce: true }),
    (df) => narrow(df, "g").join(df.groupBy("g").len(), { on: "g", validate: "m:1" }),
    (df) => narrow(df, "g").join(names, { on: "g", validate: "m:1" }),
    (df) =>
      narrow(df, "i64")
        .join(narrow(df, "small"), { leftOn: "i64", rightOn: "small" })
        .filter(
          col("i64")
            .mul(2n ** 40n)
            .lt(0),
        ),
  ],
  joinAsof: [
    ...["backward", "forward", "nearest"].flatMap((strategy) => [
      (df) =>
        df
          .select("id", "g", "day")
          .joinAsof(df.tail(20).select("id", "g", "day"), { on: "day", by: "g", strategy, tolerance: "4d" }),
      (df) =>
        narrow(df, "f64").joinAsof(narrow(df.tail(9), "f64"), {
          on: "f64",
          strategy,
          allowExactMatches: false,
        }),
    ]),
    (df) =>
      narrow(df, "price").joinAsof(narrow(df.tail(3), "price"), {
        on: "price",
        strategy: "nearest",
        tolerance: "2.60",
      }),
  ],
  concat: [
    (df) =>
      df
        .sort("n")
        .head(3)
        .concat(df.tail(2), df.filter(col("n").eq(2)).reverse()),
    (df) => narrow(df.head(2), "g").concat(names, { how: "diagonal" }),
  ],
  beside: [
    (df) => df.select("id").concat(df.select("n").sort("n"), { how: "horizontal" }),
    (df) => df.select("id").concat(names, { how: "horizontal" }),
  ],
  unpivot: [(df) => df.head(4).unpivot({ index: ["id", "g"], on: ["n", "x", "small"] })],
  explode: [
    (df) => lists(df).select("g", "ns").explode("ns"),
    (df) => lists(df).explode("ss", "ns", { keepEmpty: true }),
    (df) => df.select({ a: concatList(col("n")), b: concatList(col("n"), col("id")) }).explode("a", "b"),
    (df) => lists(df).select(col("ns").implode()).explode("ns"),
  ],
  describe: [
    (df) => df.select("n", "x", "price", "bool", "str", "enum").describe(),
    (df) => df.select(cs.temporal()).describe(),
  ],
  rolling: [
    (df) => df.rolling("day", { period: "5d", groupBy: "g" }).agg(SUMMARY),
    (df) => df.rolling("at", { period: "1d", closed: "left" }).agg(SUMMARY),
    (df) => df.rolling("day", { period: "1mo", closed: "both" }).agg({ rows: len() }),
    (df) => df.rolling("n", { period: "3i", closed: "none" }).agg({ ids: col("id").implode() }),
    (df) => df.rolling("date", { period: "1d" }).agg({ rows: len() }),
  ],
  dynamicGroups: [
    (df) => df.groupByDynamic("day", { every: "1w", groupBy: "g" }).agg(SUMMARY),
    (df) => df.groupByDynamic("day", { every: "1mo", label: "right" }).agg(SUMMARY),
    (df) => df.groupByDynamic("at", { every: "1d", label: "datapoint", groupBy: "bool" }).agg(SUMMARY),
    (df) =>
      df
        .groupByDynamic("day", { every: "4d", period: "9d", offset: "-5d", closed: "both", groupBy: "g" })
        .agg(SUMMARY),
    (df) =>
      df
        .groupByDynamic("n", { every: "3i", period: "2i", offset: "1i", closed: "right", label: "right" })
        .agg({ rows: len() }),
    (df) => df.groupByDynamic("at", { every: "6h" }).agg({ rows: len() }),
  ],
  upsample: [
    (df) => df.select("day", "g", "n").upsample("day", { every: "3d", groupBy: "g" }),
    (df) => df.select("at", "id").upsample("at", { every: "90m" }),
    (df) => df.select("day", "id").upsample("day", { every: "1mo" }),
  ],
};
