import type { Side } from "./side.js";

/** The libraries, each of which is loaded only in its own process. A line here adds one to the tables. */
export const SIDES = {
  typeframe: { label: "typeframe", load: () => import("./typeframe.js") },
  duckdb: { label: "DuckDB", load: () => import("./duckdb.js") },
  polars: { label: "nodejs-polars", load: () => import("./polars.js") },
} satisfies Record<string, { label: string; load(): Promise<{ side: Side }> }>;

export type SideName = keyof typeof SIDES;

export const SIDE_NAMES = Object.keys(SIDES) as SideName[];
