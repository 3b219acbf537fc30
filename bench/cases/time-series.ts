import pl from "nodejs-polars";
import { floats, floatSeries, type Recipe } from "../data/recipes.js";
import { generated } from "../data/source.js";
import { family } from "./case.js";

/** Rising times, no two the same, about a thousand apart. */
const times: Recipe<"i64"> = {
  dtype: "i64",
  values: ({ rows, random }) =>
    floatSeries(rows, (row) => Math.floor((row + random()) * 1000)).cast(pl.Int64),
};

// A column's name is its seed, so the two tables' times differ.
const trades = generated({ traded: times, price: floats });
const quotes = generated({ quoted: times, bid: floats });

const KEYS = { leftOn: "traded", rightOn: "quoted" } as const;

export const timeSeries = family(
  { trades, quotes },
  {
    joinAsof: {
      typeframe: ({ trades, quotes }) => trades.joinAsof(quotes, KEYS).drop("quoted"),
      polars: ({ trades, quotes }) => trades.joinAsof(quotes, KEYS).select("traded", "price", "bid"),
      duckdb: "SELECT traded, price, bid FROM trades ASOF LEFT JOIN quotes ON traded >= quoted",
      arquero: ({ trades, quotes }) =>
        quotes
          .derive({ traded: "d.quoted", price: "null" })
          .concat(trades)
          .orderby("traded")
          .derive({ bid: "op.fill_down(d.bid, null)" })
          .filter("d.quoted === undefined")
          .select("traded", "price", "bid")
          .reify(),
      caveat: "Arquero has no as-of join, so it stacks the two tables, sorts them and fills down",
      orderedBy: [],
    },
  },
);
