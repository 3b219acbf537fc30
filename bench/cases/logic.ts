import pl from "nodejs-polars";
import { col, when } from "typeframe";
import { booleans, floats, integers, nullable } from "../data/recipes.js";
import { generated } from "../data/source.js";
import { ALONE, family, int } from "./case.js";

const facts = generated({
  x: floats,
  y: floats,
  a: integers(-1000, 1000),
  p: nullable(booleans),
  q: nullable(booleans),
  r: nullable(booleans),
});

export const logic = family(
  { facts },
  {
    comparisons: {
      typeframe: ({ facts }) => facts.select({ out: col("x").gt(col("y")).and(col("a").le(100)) }),
      polars({ facts }) {
        const [x, y, a] = [pl.col("x"), pl.col("y"), pl.col("a")];
        return facts.select(
          x
            .gt(y)
            .and(a.ltEq(int(100)))
            .alias("out"),
        );
      },
      duckdb: "SELECT x > y AND a <= 100 AS out FROM facts",
      arquero: ({ facts }) => facts.derive({ out: "d.x > d.y && d.a <= 100" }, ALONE),
    },

    "Kleene logic": {
      typeframe: ({ facts }) => facts.select({ out: col("p").and(col("q")).or(col("r").not()) }),
      polars: ({ facts }) => facts.select(pl.col("p").and(pl.col("q")).or(pl.col("r").not()).alias("out")),
      duckdb: "SELECT p AND q OR NOT r AS out FROM facts",
      arquero: ({ facts }) =>
        facts.derive(
          {
            out: "d.r === false || (d.p && d.q) ? true : d.r && (d.p === false || d.q === false) ? false : null",
          },
          ALONE,
        ),
    },

    // Each row is as likely to take one branch as another, so a processor cannot predict them.
    "when chain": {
      typeframe({ facts }) {
        const [x, y] = [col("x"), col("y")];
        const chain = when(x.lt(0.25)).then(y).when(x.lt(0.5)).then(y.mul(2.5)).when(x.lt(0.75));
        return facts.select({ out: chain.then(x.add(y)).otherwise(0.5) });
      },
      polars({ facts }) {
        const [x, y] = [pl.col("x"), pl.col("y")];
        const chain = pl.when(x.lt(0.25)).then(y).when(x.lt(0.5)).then(y.mul(2.5)).when(x.lt(0.75));
        return facts.select(chain.then(x.add(y)).otherwise(pl.lit(0.5)).alias("out"));
      },
      duckdb: `SELECT CASE WHEN x < 0.25 THEN y WHEN x < 0.5 THEN y * 2.5 WHEN x < 0.75 THEN x + y ELSE 0.5 END AS out
               FROM facts`,
      arquero: ({ facts }) =>
        facts.derive(
          { out: "d.x < 0.25 ? d.y : d.x < 0.5 ? d.y * 2.5 : d.x < 0.75 ? d.x + d.y : 0.5" },
          ALONE,
        ),
    },
  },
);
