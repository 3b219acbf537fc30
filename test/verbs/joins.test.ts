import { col, configure, frame, LimitError } from "typeframe";
import { afterEach, describe, expect, test } from "vitest";
import { airports, flights } from "../support/datasets.js";
import { openOracle, quoted } from "../support/duckdb.js";
import { everyDtype, KEY_NAMES, onBothEngines } from "./support.js";

const KEYED = ["inner", "left", "right", "full", "semi", "anti"] as const;

const [l, r] = [everyDtype(14, 5), everyDtype(11, 6)];
const trips = flights();
const western = airports().filter(col("longitude").lt(-110)).select("iata", "state");
const db = await openOracle({ l, r, trips, western });

/** Rows come in left order, then right order, and unmatched right rows last. */
function joinSql(how: string, left: string, right: string, on: string, columns: string): string {
  const order = how === "semi" || how === "anti" ? "" : `, ${right}.rowid`;
  return `SELECT ${columns} FROM ${left} ${how} JOIN ${right} ON ${on} ORDER BY ${left}.rowid NULLS LAST${order}`;
}

/** The pairs of row numbers that a join gives. */
async function expectPairs(how: string, leftOn: string[], rightOn: string[], on?: string): Promise<void> {
  const onlyLeft = how === "semi" || how === "anti";
  const equal = leftOn.map((key, i) => `l.${quoted(key)} = r.${quoted(rightOn[i])}`).join(" AND ");
  const sql = joinSql(how, "l", "r", on ?? equal, onlyLeft ? "l.id" : "l.id, r.id AS id_right");
  await db.expectSame(
    l.join(r, { how, leftOn, rightOn }).select(onlyLeft ? ["id"] : ["id", "id_right"]),
    sql,
  );
}

onBothEngines(() => {
  describe.each(KEYED)("a %s join", (how) => {
    test("of flights and airports agrees with DuckDB", async () => {
      const columns = {
        inner: "trips.*, state",
        left: "trips.*, state",
        right: "trips.* EXCLUDE (origin), western.*",
        full: "*",
        semi: "*",
        anti: "*",
      }[how];
      const options = { how, leftOn: "origin", rightOn: "iata" };
      await db.expectSame(
        trips.join(western, options),
        joinSql(how, "trips", "western", "origin = iata", columns),
      );
      expect(trips.lazy().join(western.lazy(), options).collect().equals(trips.join(western, options))).toBe(
        true,
      );
    });

    test("agrees on a key of every dtype, and on several", async () => {
      for (const key of KEY_NAMES) await expectPairs(how, [key], [key]);
      await expectPairs(how, ["bool", "enum"], ["bool", "enum"]);
    });

    test("agrees on keys of two dtypes that meet", async () => {
      await expectPairs(how, ["i64"], ["u32"]);
      await expectPairs(how, ["f64"], ["u32"]);
      await expectPairs(how, ["date"], ["datetime"]);
    });

    test("with an empty side keeps its columns and dtypes", () => {
      const options = { how, on: "str" };
      const { dtypes } = l.join(r, options);
      const [noLeft, noRight] = [l.head(0).join(r, options), l.join(r.head(0), options)];
      expect([noLeft.dtypes, noRight.dtypes]).toEqual([dtypes, dtypes]);
      expect(noLeft.toRows({ int64: "bigint" })).toHaveLength(
        how === "right" || how === "full" ? r.height : 0,
      );
      expect(noRight.toRows({ int64: "bigint" })).toHaveLength(
        ["left", "full", "anti"].includes(how) ? l.height : 0,
      );
    });
  });

  test("a full join carries every dtype, with a suffix", async () => {
    const right = r.columns.map((name) => `r.${quoted(name)} AS ${quoted(`${name}_2`)}`);
    const sql = joinSql("full", "l", "r", "l.str = r.str", `l.*, ${right.join(", ")}`);
    await db.expectSame(l.join(r, { how: "full", on: "str", suffix: "_2" }), sql);
  });

  test("a cross join agrees with DuckDB", async () => {
    const sql = "SELECT l.*, r.str AS str_right FROM l, r ORDER BY l.id, r.id";
    await db.expectSame(l.join(r.select("str"), { how: "cross" }), sql);
  });

  test("an i64 key meets an f64 key exactly", () => {
    const integers = frame({ k: [2n ** 53n, 2n ** 53n + 1n, 3n] });
    const joined = integers.join(frame({ k: [2 ** 53, 3.5] }), { on: "k", how: "semi" });
    expect(joined.toColumns({ int64: "bigint" })).toEqual({ k: [2n ** 53n] });
  });
});

test("an outer side turns nullable", () => {
  const [left, right] = [frame({ k: [1], a: [1] }), frame({ k: [1], a: ["x"] })];
  const dtypes = (how: string) => left.join(right, { how, on: "k" }).dtypes;
  expect(dtypes("inner")).toEqual({ k: "i64", a: "i64", a_right: "str" });
  expect(dtypes("left")).toEqual({ k: "i64", a: "i64", a_right: "str?" });
  expect(dtypes("right")).toEqual({ a: "i64?", k: "i64", a_right: "str" });
  expect(dtypes("full")).toEqual({ k: "i64?", a: "i64?", k_right: "i64?", a_right: "str?" });
});

describe("the size limit", () => {
  afterEach(() => configure({ maxResultCells: 500_000_000 }));

  test.each([{ how: "cross" }, { on: "k" }])(
    "stops %j of ten billion rows, and names the size",
    (options) => {
      const same = frame({ k: new Int32Array(100_000) });
      expect(() => same.join(same, options)).toThrow(LimitError);
      expect(() => same.join(same, options)).toThrow(/10000000000 rows.*configure\(\{ maxResultCells \}\)/);
      configure({ maxResultCells: Infinity });
      expect(() => same.join(same, options)).toThrow("a frame holds at most 2147483647");
    },
  );

  test("counts cells, and can be changed", () => {
    const three = frame({ a: [1, 2, 3] });
    configure({ maxResultCells: 18 });
    expect(three.join(three, { how: "cross" }).height).toBe(9);
    configure({ maxResultCells: 17 });
    expect(() => three.join(three, { how: "cross" })).toThrow(
      "9 rows by 2 columns, 18 cells, past the limit of 17",
    );
  });
});
