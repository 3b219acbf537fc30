// The worked examples of "Basic operations" in the Polars user guide.
// Run it with: npx tsx examples/basic-operations.ts
import { col, schema, when } from "typeframe";

const Sample = schema({ nrs: "i64?", names: "str", random: "f64", groups: "str" });

const df = Sample.fromColumns({
  nrs: [1, 2, 3, null, 5],
  names: ["foo", "ham", "spam", "egg", "spam"],
  random: [
    0.3745401188473625, 0.9507143064099162, 0.7319939418114051, 0.5986584841970366, 0.15601864044243652,
  ],
  groups: ["A", "A", "B", "A", "B"],
});

const arithmetic = df.select(
  col("nrs").add(5).alias("nrs + 5"),
  col("nrs").sub(5).alias("nrs - 5"),
  col("nrs").mul(col("random")).alias("nrs * random"),
  col("nrs").div(col("random")).alias("nrs / random"),
  col("nrs").pow(2).alias("nrs ** 2"),
  col("nrs").mod(3).alias("nrs % 3"),
);

// The keys of an object name the outputs, as `alias` does.
const comparison = df.select({
  "nrs > 1": col("nrs").gt(1),
  "nrs >= 3": col("nrs").ge(3),
  "random < .2": col("random").lt(0.2),
  "random <= .5": col("random").le(0.5),
  "nrs != 1": col("nrs").ne(1),
  "nrs == 1": col("nrs").eq(1),
});

// A callback's `col` is bound to the frame, so the editor completes the names.
const boolean = df.select(({ col }) => ({
  "number not null and group A": col("nrs").isNull().not().and(col("groups").eq("A")),
  "random < 0.5 or group B": col("random").lt(0.5).or(col("groups").eq("B")),
}));

// On integers, the same methods work bit by bit.
const bitwise = df.select("nrs", {
  "nrs & 6": col("nrs").and(6),
  "nrs | 6": col("nrs").or(6),
  "not nrs": col("nrs").not(),
  "nrs ^ 6": col("nrs").xor(6),
});

const valueCounts = df.select(col("names").valueCounts().alias("value_counts"));

const unique = df.select({
  unique: col("names").unique({ maintainOrder: true }),
  unique_counts: col("names").uniqueCounts(),
});

const collatz = df.select("nrs", {
  Collatz: when(col("nrs").mod(2).eq(1)).then(col("nrs").mul(3).add(1)).otherwise(col("nrs").floorDiv(2)),
});

export const tables = { input: df, arithmetic, comparison, boolean, bitwise, valueCounts, unique, collatz };

for (const [title, table] of Object.entries(tables)) console.log(`${title}\n${table}\n`);
