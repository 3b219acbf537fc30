import { desc } from "arquero";
import { floats, integers, words } from "../data/recipes.js";
import { generated } from "../data/source.js";
import { family } from "./case.js";

// Each sort carries a second column along. typeframe's sort is stable; the peers' need not be.
const id = integers(0, 1_000_000);

const ofFloats = family(
  { scores: generated({ x: floats, id }) },
  {
    "sort floats": {
      typeframe: ({ scores }) => scores.sort("x"),
      polars: ({ scores }) => scores.sort("x"),
      polarsEager: ({ scores }) => scores.sort("x"),
      duckdb: "FROM scores ORDER BY x",
      arquero: ({ scores }) => scores.orderby("x").reify(),
      orderedBy: ["x"],
    },

    "top 100": {
      typeframe: ({ scores }) =>
        scores.lazy().sort("x", { descending: true, nullsLast: true }).head(100).collect(),
      polars: ({ scores }) => scores.sort({ by: "x", descending: true, nullsLast: true }).head(100),
      duckdb: "FROM scores ORDER BY x DESC LIMIT 100",
      arquero: ({ scores }) => scores.orderby(desc("x")).slice(0, 100),
    },
  },
);

const ofText = family(
  { names: generated({ word: words(100_000), id }) },
  {
    "sort text": {
      typeframe: ({ names }) => names.sort("word"),
      polars: ({ names }) => names.sort("word"),
      duckdb: "FROM names ORDER BY word",
      arquero: ({ names }) => names.orderby("word").reify(),
      tryEncoded: true,
      orderedBy: ["word"],
    },
  },
);

export const sorting = [...ofFloats, ...ofText];
