import type { ColumnTable } from "arquero";
import pl from "nodejs-polars";
import type { Dtypes, Frame } from "typeframe";
import type { Source } from "../data/source.js";
import type { Leeway } from "../harness/fingerprint.js";

type Sources = Record<string, Source>;
type Each<Tables, Table> = Record<keyof Tables, Table>;
type Frames<Tables extends Sources> = {
  [Name in keyof Tables]: Frame<Extract<Tables[Name]["dtypes"], Dtypes>>;
};

/** All that the harness asks of a typeframe result. */
export interface Result {
  readonly dtypes: Dtypes;
}

/** One piece of work, as each library's own experts would write it. */
export interface Spellings<Tables extends Sources> extends Leeway {
  /** Timed whole: building, checking and planning the expressions too. */
  typeframe(tables: Frames<Tables>): Result;
  /** Builds the plan, outside the timed part. */
  polars(tables: Each<Tables, pl.LazyDataFrame>): pl.LazyDataFrame;
  /** A second way, where Polars has a direct method that skips planning. */
  polarsEager?(tables: Each<Tables, pl.DataFrame>): pl.DataFrame;
  readonly duckdb: string;
  arquero(tables: Each<Tables, ColumnTable>): ColumnTable;
  /** Whether the peers should also try their dictionary-encoded text: Categorical, ENUM, Arrow dictionary. */
  readonly tryEncoded?: boolean;
  /** Set where a peer lacks the operation and does harder work instead. It keeps the case out of every mean. */
  readonly caveat?: string;
}

export interface Case extends Spellings<Sources> {
  readonly name: string;
  readonly tables: Sources;
}

/** Cases that share their tables. */
export function family<Tables extends Sources>(
  tables: Tables,
  cases: Record<string, Spellings<Tables>>,
): Case[] {
  return Object.entries(cases).map(
    ([name, spellings]) => ({ ...spellings, name, tables }) as unknown as Case,
  );
}

/** An integer for Polars. Its bare numbers are floats, and would make it convert the whole column. */
export const int = (value: number): pl.Expr => pl.lit(value).cast(pl.Int64);

/** Arquero's option to keep only the derived columns. */
export const ALONE = { drop: true };
