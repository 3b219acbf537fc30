/**
 * Programs before and after a column is renamed from `wind` to `gust`, starting at the cursor.
 * `§` is the name, and `⟦a⇒b⟧` any other change. Each is a folder of files.
 */
export const RENAMES: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  "verbs, formulas, files and rows": {
    schema: `
export const Weather = schema({ city: "str", ¦§: "f64" }).withRules(({ col, expr }) => ({ a: col("§").ge(0), b: expr("§ < 99") }));
export const Twin = schema({ city: "str", wind: "f64" });
export type WeatherRow = Row<typeof Weather>;`,
    rules: `
export const windy = col("§").gt(5), spinning = col("wind").gt(5);
export const NAMES = ["city", "§"] as const;`,
    main: `
import { NAMES, spinning, windy } from "./rules";
import { Twin, Weather, type WeatherRow } from "./schema";
const weather = Weather.fromRows([{ city: "wind", §: 1 }]), twin = Twin.fromRows([{ city: "", wind: 1 }]);
weather.filter(windy).select(...NAMES).sort("§").cast({ §: "i64" }).rename({ §: "speed" });
weather.filter(expr("city == 'wind' && § > col('§').mean().over('§')"));
weather.filter(expr(\`city == '\${"a"}' &&
  § > 1\`, "bool"));
weather.withColumns({ §: lit(0) }).select("§");
weather.select({ wind: col("city") }).select("wind");
weather.select(col("city").alias("wind")).select("wind");
weather.groupBy("city").agg(sum("§")).getColumn("§");
Weather.query().filter(col("§").gt(1)).run(weather).row(0).§;
twin.filter(spinning).toRows()[0].wind;
for (const { ⟦wind⇒gust: wind⟧ } of weather) Weather.fromRows([{ city: "", ⟦wind⇒gust: wind⟧ }]);
weather.toRows().map(({ §: speed }) => speed);
Weather.fromColumns({ city: [], §: [] }).toColumns()["§"];
const row: WeatherRow = { city: "", §: 1 };
const speed = (day: Pick<WeatherRow, "§">): WeatherRow["§"] => day.§;
compile(Weather, col("§").mul(2))({ §: 1 });
declare function useState<T>(): [T, (value: T) => void];
const [days, setDays] = useState<WeatherRow[]>();
setDays([{ city: "", §: days[0].§ }]);`,
  },

  "a column that a verb makes": {
    main: `
const df = frame({ wind: [1] }).select({ speed: "wind" }).withColumns(col("speed").mul(2).alias("§"));
df.filter(expr("¦§ > 1")).toRows()[0].§;`,
  },

  "the new name of rename": {
    main: `frame([{ a: 1 }]).rename({ a: "§" }).select("¦§"); frame([{ wind: 1 }]).select("wind");`,
  },

  "the left key of a join": {
    main: `
const [a, b] = [frame({ ¦§: [1], id: [1] }), frame({ wind: [1], id: [1] })];
a.join(b, { ⟦on: "wind"⇒leftOn: "gust", rightOn: "wind"⟧ }).select("§");
a.join(b, { how: "left", ⟦on: ["id", "wind"]⇒leftOn: ["id", "gust"], rightOn: ["id", "wind"]⟧ });
a.join(b⟦⇒.rename({ wind: "gust" })⟧, { how: "full", on: "§" }).select("§", "§_right");
a.joinAsof(b⟦⇒.rename({ wind: "gust" })⟧, { on: "§" });
a.join(b⟦⇒.rename({ wind: "gust" })⟧, { on: "id" }).select("§_right");
a.join(b, { on: "id" }).select("§");
a.join(a, { on: "§" });`,
  },

  "the right key of a join": {
    main: `
const [a, b] = [frame({ wind: [1], id: [1] }), frame({ ¦§: [1], id: [1] })];
a.join(b, { ⟦on: "wind"⇒leftOn: "wind", rightOn: "gust"⟧ }).select("wind");
a.join(b⟦⇒.rename({ "gust": "wind" })⟧, { how: "right", on: "wind" }).select("wind");
a.drop("wind").join(b, { on: "id" }).select("§");`,
  },

  "names that are made from it": {
    main: `
const df = frame({ ¦§: [1], wind_max: [1] }).select(cs.numeric().sum().name.suffix("_sum"));
df.select("§_sum", "wind_max_sum").row(0).§_sum;
frame({ wind: [1] }).select(all().name.suffix("_sum")).select("wind_sum");`,
  },

  "selectors that still choose the same": {
    main: `
const df = frame({ id: [1], ¦§: [1] });
df.select(cs.byName("§"), cs.startsWith("i")).select(all().exclude("§"));
df.select(cs.numeric().sum().name.suffix("_sum")).select(cs.endsWith("_sum"));
df.drop("§").select(cs.contains("d"));
df.join(frame({ id: [1], wind: [1] })⟦⇒.rename({ wind: "gust" })⟧, { on: "id" }).select(cs.endsWith("_right"));
frame({ wind: [1] }).select(cs.startsWith("wi"));`,
  },

  "the field of a struct stays": {
    main: `
const df = frame({ a: [1], ¦§: [1] }).withColumns({ both: struct("a", ⟦"wind"⇒{ wind: "gust" }⟧) });
df.select(col("both").struct.field("wind"));
df.row(0).both.wind;`,
  },

  "types of the project's own": {
    main: `
interface Reading { §: number }
const data = [{ §: 1 }], readings: Reading[] = [{ §: data[0].§ }];
const S = schema({ §: "f64" });
const df = S.fromRows(data).concat(S.fromRows(readings));
function top<S extends { §: "f64" }>(frame: Frame<S>) { return frame.sort("¦§"); }
const knots = (reading: Reading) => reading.§ * 2;
const by = (name: "§") => df.sort(name);
by("§");
top(df).toRows().map(knots);
interface Other { wind: number }`,
  },

  "frames that must agree": {
    main: `
frame({ ¦§: [1] }).concat(frame({ §: [2] }));
frame({ wind: [1] });`,
  },
};
