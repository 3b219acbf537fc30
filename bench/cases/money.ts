import pl from "nodejs-polars";
import { col } from "typeframe";
import { floatSeries, integers, type Recipe } from "../data/recipes.js";
import { generated } from "../data/source.js";
import { ALONE, family, type Spellings } from "./case.js";

// The same work on the same prices, held as decimals and as floats.

const floatPrices = (most: number): Recipe<"f64"> => ({
  dtype: "f64",
  values: ({ rows, random }) => floatSeries(rows, () => Math.floor(random() * most * 100) / 100),
});

const decimalPrices = (most: number): Recipe<"decimal[2]"> => ({
  dtype: "decimal[2]",
  values: (draw) => floatPrices(most).values(draw).cast(pl.Decimal(12, 2)),
});

const qty = integers(1, 100);
const decimals = { lines: generated({ price: decimalPrices(10_000), fee: decimalPrices(10), qty }) };
const floats = { lines: generated({ price: floatPrices(10_000), fee: floatPrices(10), qty }) };

// Arquero has no decimals, so it computes with floats, and each library gives decimals in a form of its own.
const tolerance = { out: 1e-9 };

type Peers = Omit<Spellings<typeof decimals>, "typeframe">;

const lineTotal = { out: col("price").mul(col("qty")).add(col("fee")) };
const LINE_TOTAL: Peers = {
  polars: ({ lines }) => lines.select(pl.col("price").mul(pl.col("qty")).add(pl.col("fee")).alias("out")),
  duckdb: "SELECT price * qty + fee AS out FROM lines",
  arquero: ({ lines }) => lines.derive({ out: "d.price * d.qty + d.fee" }, ALONE),
  tolerance,
};

const sum = { out: col("price").sum() };
const SUM: Peers = {
  polars: ({ lines }) => lines.select(pl.col("price").sum().alias("out")),
  duckdb: "SELECT sum(price) AS out FROM lines",
  arquero: ({ lines }) => lines.rollup({ out: "op.sum(d.price)" }),
  tolerance,
};

export const money = [
  ...family(decimals, {
    "decimal arithmetic": { ...LINE_TOTAL, typeframe: ({ lines }) => lines.select(lineTotal) },
    "decimal sum": { ...SUM, typeframe: ({ lines }) => lines.select(sum) },
  }),
  ...family(floats, {
    "the same arithmetic on f64": { ...LINE_TOTAL, typeframe: ({ lines }) => lines.select(lineTotal) },
    "the same sum on f64": { ...SUM, typeframe: ({ lines }) => lines.select(sum) },
  }),
];
