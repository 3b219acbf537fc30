/** A project in which exactly the lines that end in `// wind` use the column `wind` of `Weather`. */
export const SOURCES: Readonly<Record<string, string>> = {
  "src/schema.ts": `
import { schema, type Row } from "typeframe";
export const Weather = schema({ city: "str", wind: "f64", rain: "f64?" });
export const Twin = schema({ city: "str", wind: "f64", rain: "f64?" });
export const Turbines = schema({ id: "i64", city: "str", wind: "f64" });
export const Narrow = schema({ wind: "f64" });
export const Cities = schema({ city: "str", limit: "f64" });
export type WeatherRow = Row<typeof Weather>;`,

  "src/frames.ts": `
import { readCsv } from "typeframe/io";
import { Cities, Turbines, Twin, Weather } from "./schema.js";
export const weather = await readCsv("data/weather.csv", { schema: Weather });
export const twin = Twin.fromRows([{ city: "wind", wind: 1, rain: null }]);
export const turbines = Turbines.fromRows([]);
export const cities = Cities.fromRows([]);`,

  "src/more-verbs.ts": `
import { all, col, concatList, corr, cs, duration, expr, sum } from "typeframe";
import { readCsv } from "typeframe/io";
import { cities, turbines, weather } from "./frames.js";
import { Twin, Weather } from "./schema.js";
weather.select(col("rain", "wind").round(1)); // wind
weather.select(cs.numeric().sum().name.suffix("_sum")); // wind
weather.select(cs.byDtype("f64")); // wind
weather.select(all().exclude("wind")); // wind
weather.drop(cs.startsWith("wi")); // wind
weather.drop(cs.string().union(cs.endsWith("nd"))); // wind
const floats = cs.float(); // wind
weather.dropNulls(floats); // wind
weather.select(sum("wind")); // wind
weather.select(expr("mean('wind')")); // wind
weather.select(corr("rain", "wind")); // wind
weather.select(duration({ hours: "wind" })); // wind
weather.select(col("city").maxBy("wind")); // wind
weather.select(col("rain").cumSum().over("city", { orderBy: "wind" })); // wind
weather.topK(1, { by: "wind" }); // wind
weather.partitionBy("wind"); // wind
weather.getColumn("wind"); // wind
weather.item(0, "wind"); // wind
weather.row(0).wind; // wind
for (const row of weather) row.wind; // wind
weather.cast({ wind: "i64" }); // wind
weather.fillNull({ rain: col("wind") }); // wind
weather.withColumns({ wind: concatList(col("wind")) }) // wind
  .explode("wind"); // wind
weather.joinAsof(turbines, { on: "wind", by: "city" }); // wind
cities.joinAsof(weather, { leftOn: "limit", rightOn: "wind" }); // wind
const numbered = weather.withRowIndex().reverse().sample(2);
numbered.upsample("index", { every: "1i", groupBy: "wind" }); // wind
numbered.rolling("index", { period: "2i" }).agg(col("wind").sum()); // wind
numbered.groupByDynamic("index", { every: "2i" }).agg(({ col }) => col("wind").sum()); // wind
Weather.pick("wind"); // wind
Weather.omit("rain").extend({ sky: "str" }).col("wind"); // wind
(await readCsv("other.csv", Weather)).select("wind"); // wind

weather.select(cs.string(), cs.byDtype("enum", "i64"), cs.contains("ai"));
weather.select(cs.numeric().exclude(cs.startsWith("w")));
weather.select(cs.float().intersect(cs.startsWith("r")));
turbines.select(cs.numeric());
turbines.joinAsof(weather, { leftOn: "id", rightOn: "rain" }).select("wind");
Weather.extend({ wind: "str" }).col("wind");
(await readCsv("data/weather.csv", Twin)).select("wind");`,

  "src/verbs.ts": `
import { col, lit, struct } from "typeframe";
import { cities, turbines, weather } from "./frames.js";
weather.select("city", "wind"); // wind
weather.select(["wind"]); // wind
weather.select({ speed: "wind" }); // wind
weather.select(() => ["wind"]); // wind
weather.sort("wind", { descending: true }); // wind
weather.drop("wind"); // wind
weather.dropNulls("wind"); // wind
weather.unique({ subset: ["wind"] }); // wind
weather.rename({ wind: "speed" }); // wind
weather.unpivot({ index: "city", on: ["wind", "rain"] }); // wind
weather.pivot({ on: "city", values: "wind" }); // wind
weather.join(turbines, { on: "wind" }); // wind
turbines.join(weather, { on: "wind" }); // wind
weather.join(cities, { leftOn: "wind", rightOn: "limit" }); // wind
cities.join(weather, { leftOn: "limit", rightOn: "wind" }); // wind
weather.select(col("rain").sum().over("wind")); // wind
weather.select(struct("wind", "rain")); // wind
weather
  .lazy()
  .groupBy("wind") // wind
  .agg({
    rain: col("rain").sum(),
    most: col("wind").max(), // wind
  });

weather.filter(col("city").eq("wind"));
weather.select(lit("wind"), col("rain").alias("wind"));
weather.select({ wind: col("rain") });
weather.drop("city").select("rain").rename({ rain: "wind" });
weather.join(cities, { on: "city", suffix: "wind" });
weather.unpivot({ on: "rain", valueName: "wind" });
weather.join(turbines, { leftOn: "rain", rightOn: "wind" });
export const label = "wind"; // a comment about wind, which is no use
export const plain = { wind: 1 }.wind;`,

  "src/columns.ts": `
import * as tf from "typeframe";
import { col as column, compile, expr } from "typeframe";
import { weather } from "./frames.js";
import { Weather as W } from "./schema.js";
const { col: c, expr: formula } = W;
export const a = c("wind").gt(1); // wind
export const b = W.col("wind"); // wind
export const d = formula("rain > 0 && wind > 3"); // wind
export const e = weather.col("wind"); // wind
weather.filter(column("wind").gt(1)); // wind
weather.filter(tf.col("wind").gt(1)); // wind
weather.drop("rain").filter(({ col }) => col("wind").gt(1)); // wind
weather.drop("rain").filter((scope) => scope.expr("wind > 1")); // wind
weather.filter(expr("col('wind') > 1")); // wind
weather.filter(
  expr(\`rain > 0 &&
    wind > 1\`), // wind
);
declare const limit: number;
weather.filter(expr(\`wind > \${limit}\`, "bool")); // wind
compile(W, column("wind").gt(2)); // wind
compile(W, ({ expr }) => expr("wind * 2")); // wind
compile(W, "wind"); // wind

weather.filter(expr("city == 'wind'"));
const col = (name: string) => name;
col("wind");`,

  "src/rules.ts": `
import { col, expr } from "typeframe";
export const windy = col("wind").gt(5); // wind
export const stormy = windy.and(col("rain").gt(1)); // wind
export const spinning = col("wind").gt(2);
export const unused = expr("wind < 0"); // wind
export const rules = {
  calm: col("wind").lt(1), // wind
  stalled: col("wind").eq(0),
  dry: col("rain").eq(0),
};
export function above<Name extends string>(name: Name, limit: number) {
  return col(name).gt(limit); // wind
}
export const NAMES = [
  "city",
  "wind", // wind
] as const;`,

  "src/free.ts": `
import { col, type DynamicFrame, type Frame } from "typeframe";
import { turbines, weather } from "./frames.js";
import { above, NAMES, rules, spinning, stormy } from "./rules.js";
weather.filter(stormy); // wind
weather.filter(rules.calm); // wind
weather.filter(rules.dry);
weather.filter(above("wind", 3)); // wind
weather.filter(above("rain", 3));
weather.select(...NAMES); // wind
weather.select(NAMES[0]);
turbines.filter(spinning, rules.stalled);
turbines.filter(above("wind", 3));

function strongest(frame: Frame<{ wind: "f64" }>) {
  return frame.sort("wind"); // wind
}
function weakest(frame: Frame<{ wind: "f64" }>) {
  return frame.sort("wind");
}
weather.drop("rain").pipe(strongest);
weakest(turbines);
export function uncalled(frame: Frame<{ wind: "f64" }>) {
  return frame.filter(col("wind").gt(0)); // wind
}
export function foreign(frame: Frame<{ wind: "f64"; id: "i64" }>) {
  return frame.filter(col("wind").gt(0));
}
function top(frame: DynamicFrame, name: string, times: number): DynamicFrame {
  const sorted = frame.sort(name); // wind
  return times > 0 ? top(sorted, "city", times - 1) : sorted;
}
top(weather, "wind", 1); // wind
top(turbines, "wind", 1);`,

  "src/alerts.ts": `
import { col, when } from "typeframe";
export const gale = col("wind").gt(17); // wind
export const flood = col("rain").gt(50);
export default when(gale) // wind
  .then("gale")
  .otherwise("wind");`,

  "src/checks.ts": `
import { col } from "typeframe";
export const positive = col("wind").ge(0); // wind`,

  "src/collections.ts": `
import { col, compile, type Expr, type ExprOf, type Frame, type Scope } from "typeframe";
import level, * as alerts from "./alerts.js";
import * as checks from "./checks.js";
import { turbines, weather } from "./frames.js";
import { Weather } from "./schema.js";
weather.filter(alerts.gale); // wind
weather.filter(alerts.flood);
weather.withColumns({ level }); // wind
weather.filter(...Object.values(checks)); // wind
const conditions: ExprOf<"bool">[] = [];
conditions.push(Weather.col("wind").lt(90)); // wind
weather.filter(...conditions); // wind
const measures = ["rain", "wind"] as const; // wind
weather.select(
  measures.map( // wind
    (name): Expr => col(name).max(), // wind
  ),
);
const table = [
  { name: "wind", test: col("rain").gt(1) },
  { name: "breeze", test: col("wind").gt(1) }, // wind
];
for (const { name, test } of table) {
  console.log(name);
  compile(Weather, test); // wind
}
declare const console: { log(text: string): void };
const doubled = ({ col }: Scope<{ wind: "f64" }>) => col("wind").mul(2); // wind
const halved = ({ col }: Scope<{ wind: "f64" }>) => col("wind").div(2);
weather.select(doubled); // wind
turbines.select(halved);
const options = { on: "wind" } as const; // wind
weather.join(turbines, options);
async function load() {
  return { current: weather.drop("rain"), other: turbines };
}
const { current, other } = await load();
current.sort("wind"); // wind
other.sort("wind");
function sorted<S extends { wind: "f64" }>(frame: Frame<S>) {
  return frame.sort("wind"); // wind
}
sorted(current).select("wind"); // wind
sorted(turbines).select("wind");
let rest = weather.drop("city");
for (const limit of [1, 2]) rest = rest.filter(col("rain").gt(limit));
rest.select("wind"); // wind`,

  "src/rows.ts": `
import { readCsv } from "typeframe/io";
import { turbines, weather } from "./frames.js";
import type { Row } from "typeframe";
import { Turbines, Weather, type WeatherRow } from "./schema.js";
const rows = weather.toRows();
for (const { wind } of rows) wind; // wind
const { wind } = weather.toColumns(); // wind
rows.sort((_, b) => b.wind); // wind
rows.map((row) => ({ ...row, seen: true })).map((row) => row.wind); // wind
rows.map((row) => ({ ...row, wind: 0 })).map((row) => row.wind);
const MEASURES = ["rain", "wind"] as const; // wind
for (const name of MEASURES) // wind
  rows[0][name]; // wind
interface Reading { wind: number }
const knots = (reading: Reading) => reading.wind * 2; // wind
const spin = (reading: Reading) => reading.wind * 2;
rows.map(knots);
turbines.toRows().map(spin);
interface Props { day: WeatherRow; turbine: Row<typeof Turbines> }
export const One = ({ day }: Props) => day.wind; // wind
export const Two = (props: Props) => props.day.wind; // wind
export const Three = ({ turbine }: Props) => turbine.wind;
export const picked = (day: Pick<WeatherRow, "wind">) => day.wind; // wind
const [ours, theirs] = await Promise.all([
  readCsv("a.csv", { schema: Weather, decimal: { wind: "," } }), // wind
  readCsv("b.csv", { schema: Turbines, decimal: { wind: "," } }),
]);
ours.select("wind"); // wind
theirs.select("wind");
await readCsv("data/weather.csv", { columns: ["wind"] }); // wind
await readCsv("data/turbines.csv", { columns: ["wind"] });`,

  "src/built.d.ts": `
export declare const BUILT: readonly ["city", "wind"]; // wind
export declare const UNUSED: readonly ["city", "wind"];`,

  "src/constants.ts": `
import { col, cs, sumHorizontal } from "typeframe";
import { BUILT } from "./built.js";
import { turbines, weather } from "./frames.js";
import { Weather } from "./schema.js";
const KEYS = ["city"] as const;
const MEASURES = [
  "rain",
  "wind", // wind
] as const;
const SPINS = ["wind"] as const;
const EVERY = Object.freeze([...KEYS, ...MEASURES] as const); // wind
weather.select(EVERY); // wind
weather.select(KEYS);
weather.select(col(...MEASURES).round(1)); // wind
weather.drop(cs.byName(MEASURES)); // wind
weather.withColumns({ total: sumHorizontal(MEASURES.map(col)) }); // wind
weather.unique({ subset: MEASURES.slice(1) }); // wind
Weather.pick(...MEASURES); // wind
MEASURES.forEach((name) => weather.getColumn(name)); // wind
weather.select(...BUILT); // wind
turbines.select(...SPINS);
turbines.withColumns({ total: sumHorizontal(SPINS.map(col)) });`,

  "src/remote.ts": `
import { col, schema } from "typeframe";
import { duckdb } from "typeframe/duckdb";
import { scanParquet } from "typeframe/io";
import { weather } from "./frames.js";
import { Turbines, Weather } from "./schema.js";
scanParquet("*.parquet", { schema: Weather }).sort("wind"); // wind
scanParquet("*.parquet", { schema: Turbines }).sort("wind");
const db = await duckdb();
const table = db.table("weather", Weather, { key: "wind" }); // wind
table.filter(col("wind").gt(1)); // wind
(await table.collect()).row(0).wind; // wind
for await (const batch of table.batches()) batch.select("wind"); // wind
db.scan("*.parquet", Weather).sort("wind"); // wind
db.table("turbines", Turbines, { key: "wind" }).sort("wind");
const Ruled = Weather.withRules(({ col, expr }) => ({
  wind: col("rain").ge(0),
  calm: expr("wind < 99"), // wind
}));
Weather.withRules({ positive: col("wind").ge(0) }); // wind
Turbines.withRules({ positive: col("wind").ge(0) });
Ruled.validate(weather).valid.select("wind"); // wind
schema({ ...Weather.dtypes, id: "i64" }).col("wind"); // wind`,

  "src/lineage.ts": `
import { col, compile, lit } from "typeframe";
import { readCsv } from "typeframe/io";
import { cities, turbines, twin, weather } from "./frames.js";
import { Narrow, Turbines, Twin, Weather, type WeatherRow } from "./schema.js";
const wider = weather.withColumns({ wet: col("rain").gt(0) });
wider.select("wind"); // wind
cities.join(wider, { on: "city" }).select("wind"); // wind
Weather.query().drop("rain").sort("wind"); // wind
const query = Narrow.query().filter(col("wind").gt(0)); // wind
query.run(weather);
(await readCsv("data/weather.csv")).select("wind"); // wind
class Station {
  constructor(private readonly frame: typeof wider) {}
  gusts() {
    return this.frame.select("wind"); // wind
  }
}
new Station(wider).gusts();
for (const row of wider.toRows()) row.wind; // wind
weather.toRows().map(({ wind }) => wind); // wind
export const speed = (row: WeatherRow) => row["wind"]; // wind

twin.select("wind");
twin.drop("rain").filter(({ col }) => col("wind").gt(0));
twin.toRows()[0].wind;
Twin.col("wind");
compile(Turbines, col("wind"));
Narrow.query().sort("wind").run(turbines);
turbines.join(weather, { on: "city" }).select("wind");
weather.withColumns({ wind: lit(0) }).select("wind");
weather.select("rain").rename({ rain: "wind" }).select("wind");
(await readCsv("data/turbines.csv")).select("wind");
(await readCsv("data/weather.csv", { schema: Twin })).select("wind");`,
};
