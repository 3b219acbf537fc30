import { schema } from "typeframe";
import { bigints, cachedParquet, fill, type Generated } from "../data/cached-parquet.js";
import { dice } from "../data/random.js";

/** Raise it with any change to the data, so that cached files are left behind. */
const GENERATOR_VERSION = 1;

/** How many values the coarse keys have. The fine ones have this many rows for each value. */
const K = 100;

export const Observations = schema({
  id1: "str",
  id2: "str",
  id3: "str",
  id4: "i64",
  id5: "i64",
  id6: "i64",
  v1: "i64",
  v2: "i64",
  v3: "f64",
});

/** The path of the one table, `x`, as Parquet. It is seeded, unsorted, and has no nulls. */
export function h2oFiles(rows: number): Promise<{ x: string }> {
  return cachedParquet(`h2o-v${GENERATOR_VERSION}-${rows}`, ["x"], () => {
    const roll = dice("h2o");
    const upTo = (most: number): Int32Array => fill(rows, () => roll(1, most));
    const ids = (most: number, digits: number): Generated => ({
      integers: upTo(most),
      sql: (name) => `printf('id%0${digits}d', ${name})`,
    });
    const fine = Math.ceil(rows / K);
    // A small table has fewer, so that a group by two of them still has rows to correlate.
    const coarse = Math.min(K, Math.ceil(Math.sqrt(rows) / 10));
    const columns = {
      id1: ids(coarse, 3),
      id2: ids(coarse, 3),
      id3: ids(fine, 10),
      id4: bigints(upTo(coarse)),
      id5: bigints(upTo(coarse)),
      id6: bigints(upTo(fine)),
      v1: bigints(upTo(5)),
      v2: bigints(upTo(15)),
      v3: { integers: upTo(100_000_000), sql: (name: string) => `${name}::DOUBLE / 1000000` },
    };
    return { x: { rows, columns } };
  });
}
