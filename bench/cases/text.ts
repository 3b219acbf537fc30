import pl from "nodejs-polars";
import { col } from "typeframe";
import { wordFor, words } from "../data/recipes.js";
import { generated } from "../data/source.js";
import { ALONE, family } from "./case.js";

const CITY = wordFor(3);

export const text = family(
  { texts: generated({ city: words(100), word: words(100_000) }) },
  {
    "string equality": {
      typeframe: ({ texts }) => texts.select({ out: col("city").eq(CITY) }),
      polars: ({ texts }) => texts.select(pl.col("city").eq(pl.lit(CITY)).alias("out")),
      duckdb: `SELECT city = '${CITY}' AS out FROM texts`,
      arquero: ({ texts }) => texts.derive({ out: `d.city === '${CITY}'` }, ALONE),
      tryEncoded: true,
    },

    "string contains": {
      typeframe: ({ texts }) => texts.select({ out: col("word").str.contains("mar") }),
      polars: ({ texts }) => texts.select(pl.col("word").str.contains("mar", true).alias("out")),
      duckdb: "SELECT contains(word, 'mar') AS out FROM texts",
      arquero: ({ texts }) => texts.derive({ out: "op.includes(d.word, 'mar')" }, ALONE),
    },
  },
);
