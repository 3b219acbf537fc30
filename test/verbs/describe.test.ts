import { enumOf, schema, structOf } from "typeframe";
import { expect, test } from "vitest";
import { penguins } from "../support/datasets.js";
import { openOracle } from "../support/duckdb.js";
import { onBothEngines } from "./support.js";

const birds = penguins();
const db = await openOracle({ birds });

onBothEngines(() => {
  test.each(["beakLength", "flipper", "mass"])("describe agrees with DuckDB on %s", async (x) => {
    const nearest = (q: number): string =>
      `list_sort(list(${x}) FILTER (${x} IS NOT NULL))[1 + round((count(${x}) - 1) * ${q})::INT]`;
    const cells = [
      `count(${x})`,
      `count(*) - count(${x})`,
      `avg(${x})`,
      `stddev(${x})`,
      ...[0, 0.25, 0.5, 0.75, 1].map(nearest),
    ];
    const labels = "['count', 'null_count', 'mean', 'std', 'min', '25%', '50%', '75%', 'max']";
    await db.expectSame(
      birds.describe().select("statistic", x),
      `SELECT unnest(${labels}) AS statistic, unnest([${cells.join(", ")}]::DOUBLE[]) AS ${x} FROM birds`,
    );
  });

  test("describe gives each other dtype the statistics that it has", () => {
    const Sample = schema({
      b: "bool?",
      s: "str?",
      d: "date?",
      t: "datetime",
      e: enumOf("z", "a"),
      x: structOf({}).nullable(),
    });
    const df = Sample.fromColumns({
      b: [true, false, true, null],
      s: ["b", "a", "c", null],
      d: ["2020-01-01", "2020-01-02", "2020-01-04", null],
      t: ["2020-01-01T01:00", "2020-01-01T02:00", "2020-01-01T03:00", "2020-01-01T04:00"],
      e: ["a", "z", "a", "a"],
      x: [{}, {}, null, null],
    });
    const at = (time: string): string => `2020-01-01 ${time}:00`;
    expect(df.describe().drop("statistic").toColumns()).toEqual({
      b: [3, 1, 2 / 3, null, 0, null, null, null, 1],
      s: ["3", "1", null, null, "a", null, null, null, "c"],
      d: [
        "3",
        "1",
        "2020-01-02 08:00:00",
        null,
        "2020-01-01",
        "2020-01-02",
        "2020-01-02",
        "2020-01-04",
        "2020-01-04",
      ],
      t: ["4", "0", at("02:30"), null, at("01:00"), at("02:00"), at("03:00"), at("03:00"), at("04:00")],
      e: ["4", "0", null, null, "z", null, null, null, "a"],
      x: ["2", "2", null, null, null, null, null, null, null],
    });
  });

  test("describe of no rows has only counts", () => {
    const nulls = Array(7).fill(null);
    expect(birds.head(0).describe().select("mass", "island").toColumns()).toEqual({
      mass: [0, 0, ...nulls],
      island: ["0", "0", ...nulls],
    });
  });
});
