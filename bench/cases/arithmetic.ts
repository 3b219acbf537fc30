import pl from "nodejs-polars";
import { col } from "typeframe";
import { floats, integers, nullable, wideIntegers } from "../data/recipes.js";
import { generated } from "../data/source.js";
import { ALONE, family, int } from "./case.js";

const numbers = generated({
  x: floats,
  y: floats,
  a: integers(-1_000_000, 1_000_000),
  b: integers(1, 1000),
});

const plain = family(
  { numbers },
  {
    "float product": {
      typeframe: ({ numbers }) => numbers.select({ out: col("x").mul(col("y")) }),
      polars: ({ numbers }) => numbers.select(pl.col("x").mul(pl.col("y")).alias("out")),
      duckdb: "SELECT x * y AS out FROM numbers",
      arquero: ({ numbers }) => numbers.derive({ out: "d.x * d.y" }, ALONE),
    },

    "float chain": {
      typeframe({ numbers }) {
        const [x, y] = [col("x"), col("y")];
        return numbers.select({ out: x.mul(2.5).add(y).mul(x.sub(y)).div(y.add(1.5)) });
      },
      polars({ numbers }) {
        const [x, y] = [pl.col("x"), pl.col("y")];
        return numbers.select(x.mul(2.5).add(y).mul(x.sub(y)).div(y.add(1.5)).alias("out"));
      },
      duckdb: "SELECT (x * 2.5 + y) * (x - y) / (y + 1.5) AS out FROM numbers",
      arquero: ({ numbers }) =>
        numbers.derive({ out: "(d.x * 2.5 + d.y) * (d.x - d.y) / (d.y + 1.5)" }, ALONE),
    },

    // The dividends are never negative, so the peers that truncate need no correction to floor.
    "integer mod and floorDiv": {
      typeframe({ numbers }) {
        const [a, b] = [col("a"), col("b")];
        return numbers.select({ out: a.abs().mod(7).mul(b).add(a.abs().floorDiv(b)).sub(a) });
      },
      polars({ numbers }) {
        const [a, b] = [pl.col("a"), pl.col("b")];
        return numbers.select(a.abs().modulo(int(7)).mul(b).add(a.abs().div(b)).sub(a).alias("out"));
      },
      duckdb: "SELECT abs(a) % 7 * b + abs(a) // b - a AS out FROM numbers",
      arquero: ({ numbers }) =>
        numbers.derive({ out: "abs(d.a) % 7 * d.b + floor(abs(d.a) / d.b) - d.a" }, ALONE),
    },
  },
);

const gappy = generated({ qty: nullable(integers(1, 1000)), price: floats, rebate: nullable(floats) });

const mixed = family(
  { gappy },
  {
    "mixed and nullable operands": {
      typeframe: ({ gappy }) =>
        gappy.select({ out: col("qty").mul(col("price")).sub(col("rebate").fillNull(0.5)) }),
      polars: ({ gappy }) =>
        gappy.select(pl.col("qty").mul(pl.col("price")).sub(pl.col("rebate").fillNull(0.5)).alias("out")),
      duckdb: "SELECT qty * price - coalesce(rebate, 0.5) AS out FROM gappy",
      arquero: ({ gappy }) =>
        gappy.derive({ out: "d.qty === null ? null : d.qty * d.price - (d.rebate ?? 0.5)" }, ALONE),
    },
  },
);

const wide = family(
  { wide: generated({ u: wideIntegers, v: wideIntegers }) },
  {
    "64-bit integers": {
      typeframe: ({ wide }) => wide.select({ out: col("u").mul(3).sub(col("v")).add(1) }),
      polars: ({ wide }) => wide.select(pl.col("u").mul(int(3)).sub(pl.col("v")).add(int(1)).alias("out")),
      duckdb: "SELECT u * 3 - v + 1 AS out FROM wide",
      arquero: ({ wide }) => wide.derive({ out: "d.u * 3n - d.v + 1n" }, ALONE),
    },
  },
);

export const arithmetic = [...plain, ...mixed, ...wide];
