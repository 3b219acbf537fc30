import { arquero } from "./arquero.js";
import { duckdb } from "./duckdb.js";
import { polars } from "./polars.js";
import { typeframe, withoutAccelerators } from "./typeframe.js";

export const SIDES = {
  typeframe: typeframe("compiled"),
  noWasm: withoutAccelerators(typeframe("compiled")),
  interpreter: typeframe("interpreted"),
  polars,
  duckdb,
  arquero,
};

export type SideName = keyof typeof SIDES;

export const SIDE_NAMES = Object.keys(SIDES) as SideName[];
