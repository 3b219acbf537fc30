import { parseArgs } from "node:util";
import { among, positive } from "../options.js";
import { QUERIES } from "../tpch/index.js";
import { SIDE_NAMES, type SideName } from "./sides/index.js";

export const PARTS = ["decimal", "f64", "parquet", "h2o"] as const;

export type Part = (typeof PARTS)[number];

export const USAGE = `npm run bench:queries -- [options]

Lists are separated by commas.

  --parts=f64,h2o       any of: decimal and f64 (TPC-H in memory, with that type of money, and loading it),
                        parquet (TPC-H from files), h2o. The default is all.
  --queries=q1,q6       only these. The default is all, but from files only q1 and q6.
  --peers=duckdb        any of: ${SIDE_NAMES.slice(1).join(", ")}
  --scale=1             TPC-H's scale factor
  --rows=1e7            the height of the h2o table
  --repetitions=3       timed runs of each query, after the one that is checked
  --generate            only makes the data, which is kept in the system's temporary folder
  --save=FILE           keeps the results as JSON, with the other parts that the file holds, and reports them all
  --write               puts the tables in README.md and docs/reference/whole-queries.md`;

export interface Options {
  readonly parts: readonly Part[];
  readonly queries: readonly string[] | null;
  readonly sides: readonly SideName[];
  readonly scale: number;
  readonly rows: number;
  readonly repetitions: number;
  readonly generate?: boolean;
  readonly save?: string;
  readonly write?: boolean;
  readonly help?: boolean;
}

export function readOptions(args: string[]): Options {
  const [text, flag] = [{ type: "string" }, { type: "boolean" }] as const;
  const texts = {
    parts: text,
    queries: text,
    peers: text,
    scale: text,
    rows: text,
    repetitions: text,
    save: text,
  };
  const { values } = parseArgs({ args, options: { ...texts, generate: flag, write: flag, help: flag } });
  const { parts, queries, peers, scale = "1", rows = "1e7", repetitions = "3", ...others } = values;
  return {
    ...others,
    parts: parts === undefined ? PARTS : among(PARTS, parts),
    queries:
      queries === undefined
        ? null
        : among(
            QUERIES.map(({ name }) => name),
            queries,
          ),
    sides: peers === undefined ? SIDE_NAMES : ["typeframe", ...among(SIDE_NAMES.slice(1), peers)],
    scale: positive(scale),
    rows: Math.ceil(positive(rows)),
    repetitions: Math.ceil(positive(repetitions)),
  };
}
