import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { col, frame, len, schema, SchemaError } from "typeframe";
import { describe, expect, test } from "vitest";
import { everyDtype, KEY_NAMES, onBothEngines } from "./support.js";

const full = everyDtype(20, 3).drop("id");
const allNull = schema(full.dtypes).fromColumns(
  Object.fromEntries(KEY_NAMES.map((name) => [name, [null, null, null]])),
);

/** Each verb, and its height for no rows and for three rows of nulls. */
const VERBS: [string, (df, key: string) => unknown, number, number][] = [
  ["filter", (df, key) => df.filter(col(key).isNull()), 0, 3],
  ["sort", (df, key) => df.sort(key === "struct" ? col(key).struct.field("n") : key), 0, 3],
  ["head", (df) => df.head(2), 0, 2],
  ["tail", (df) => df.tail(9), 0, 3],
  ["unique", (df) => df.unique(), 0, 1],
  ["unique last", (df) => df.unique({ keep: "last" }), 0, 1],
  ["unique none", (df) => df.unique({ keep: "none" }), 0, 0],
  ["dropNulls", (df) => df.dropNulls(), 0, 0],
  ["concat", (df) => df.concat(df), 0, 6],
  ["unpivot", (df) => df.unpivot(), 0, 3],
  ["groupBy", (df, key) => df.groupBy(key).agg({ n: len(), first: col(key).first() }), 0, 1],
  ["inner join", (df, key) => df.join(df, { on: key }), 0, 0],
  ["full join", (df, key) => df.join(df, { on: key, how: "full" }), 0, 6],
  ["anti join", (df, key) => df.join(df, { on: key, how: "anti" }), 0, 3],
  ["cross join", (df) => df.join(df, { how: "cross" }), 0, 9],
  ["describe", (df) => df.describe(), 9, 9],
];

onBothEngines(() => {
  test.each(VERBS)(
    "%s keeps its dtypes for one column that is empty or all null",
    (_, verb, ofEmpty, ofNulls) => {
      for (const key of KEY_NAMES) {
        const { dtypes } = verb(full.select(key), key);
        for (const [df, height] of [
          [full.head(0), ofEmpty],
          [allNull, ofNulls],
        ]) {
          const result = verb(df.select(key), key);
          expect(result.dtypes).toEqual(dtypes);
          expect(schema(dtypes).fromRows(result.toRows()).height).toBe(height);
          expect(verb(df.lazy().select(key), key).collect().equals(result)).toBe(true);
        }
      }
    },
  );
});

describe("bad arguments", () => {
  const df = frame({ a: [1], s: ["x"] });
  test.each([
    [(it) => it.sort("b"), "unknown column 'b'"],
    [(it) => it.sort("a", { descending: [true, false] }), "2 flags for 1 key"],
    [(it) => it.head(1.5), "head"],
    [(it) => it.drop("b"), "unknown column 'b'"],
    [(it) => it.rename({ a: "s" }), "two outputs are named 's'"],
    [(it) => it.unique({ keep: "some" }), "keep"],
    [(it) => it.unnest("a"), "cannot unnest i64"],
    [(it) => it.concat(df.drop("s")), "cannot concat: 's'"],
    [(it) => it.unpivot(), "cannot unpivot i64 and str"],
    [(it) => it.groupBy("s").agg(col("a")), "'a' needs an aggregate"],
    [(it) => it.join(df, { leftOn: "a", rightOn: "s" }), "cannot join 'a' (i64) with 's' (str)"],
    [(it) => it.join(df, { on: "a", how: "outer" }), "how"],
    [(it) => it.join([{ a: 1 }], { on: "a" }), "join takes a frame"],
  ])("%s is a SchemaError, with or without data", (verb, words) => {
    for (const target of [df, df.lazy(), schema(df.dtypes).query()]) {
      expect(() => verb(target)).toThrow(SchemaError);
      expect(() => verb(target)).toThrow(words);
    }
  });
});

test("no result depends on the time zone or the locale", () => {
  const program = `
    import { col, len, schema } from "./index.ts";
    const df = schema({ t: "datetime", d: "date", s: "str", x: "f64" }).fromColumns({
      t: ["2024-03-31T23:30", "2023-12-31T23:59:59.5", "2024-01-01T00:30+01:00"],
      d: ["2024-03-31", "2024-01-01", "2024-01-01"],
      s: ["i", "Z", "ä"],
      x: [1234.5678912, 1e7, -0.5],
    });
    const { timeZone, locale } = Intl.DateTimeFormat().resolvedOptions();
    console.log(JSON.stringify({ place: [timeZone, locale], results: [
      df.sort("s").withColumns(col("s").str.toUpperCase()).toRows(),
      df.groupBy(col("t").dt.truncate("1mo")).agg({ n: len(), hour: col("t").dt.hour().max() }).toRows(),
      df.pivot({ on: "d", index: "t", values: "x" }).toString(),
      df.describe().toString(),
    ] }));`;
  const resolveDir = fileURLToPath(new URL("../../src", import.meta.url));
  const input = buildSync({ stdin: { contents: program, resolveDir }, bundle: true, write: false })
    .outputFiles[0].text;
  const [home, away] = [
    { TZ: "UTC", LC_ALL: "en_US.UTF-8" },
    { TZ: "Pacific/Chatham", LC_ALL: "tr_TR.UTF-8" },
  ].map((env) => JSON.parse(execFileSync(process.execPath, { input, env, encoding: "utf8" })));
  expect(away.place).toEqual(["Pacific/Chatham", "tr-TR"]);
  expect(away.results).toEqual(home.results);
  expect(home.results[1]).toEqual([
    { t: "2024-03-01T00:00:00.000Z", n: 1, hour: 23 },
    { t: "2023-12-01T00:00:00.000Z", n: 2, hour: 23 },
  ]);
});
