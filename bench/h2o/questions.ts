import { col, corr, type LazyFrame, len, mean, sum } from "typeframe";
import type { Observations } from "./files.js";

/** One of the ten group-by questions of the h2o.ai database benchmark. Its rows may come in any order. */
export interface Question {
  readonly name: string;
  readonly sql: string;
  /** Set where the answer is too large to compare whole: only the rows in which this column is 1 are. */
  readonly checkedWhere?: string;
  build(tables: { readonly x: LazyFrame<typeof Observations.dtypes> }): object;
}

export const QUESTIONS: readonly Question[] = [
  {
    name: "q1",
    sql: "SELECT id1, sum(v1) AS v1 FROM x GROUP BY id1",
    build: ({ x }) => x.groupBy("id1").agg(sum("v1")),
  },
  {
    name: "q2",
    sql: "SELECT id1, id2, sum(v1) AS v1 FROM x GROUP BY id1, id2",
    build: ({ x }) => x.groupBy("id1", "id2").agg(sum("v1")),
  },
  {
    name: "q3",
    sql: "SELECT id3, sum(v1) AS v1, avg(v3) AS v3 FROM x GROUP BY id3",
    build: ({ x }) => x.groupBy("id3").agg(sum("v1"), mean("v3")),
  },
  {
    name: "q4",
    sql: "SELECT id4, avg(v1) AS v1, avg(v2) AS v2, avg(v3) AS v3 FROM x GROUP BY id4",
    build: ({ x }) => x.groupBy("id4").agg(mean("v1", "v2", "v3")),
  },
  {
    name: "q5",
    sql: "SELECT id6, sum(v1) AS v1, sum(v2) AS v2, sum(v3) AS v3 FROM x GROUP BY id6",
    build: ({ x }) => x.groupBy("id6").agg(sum("v1", "v2", "v3")),
  },
  {
    name: "q6",
    sql: "SELECT id4, id5, median(v3) AS median_v3, stddev(v3) AS sd_v3 FROM x GROUP BY id4, id5",
    build: ({ x }) => x.groupBy("id4", "id5").agg({ median_v3: col("v3").median(), sd_v3: col("v3").std() }),
  },
  {
    name: "q7",
    sql: "SELECT id3, max(v1) - min(v2) AS range_v1_v2 FROM x GROUP BY id3",
    build: ({ x }) => x.groupBy("id3").agg({ range_v1_v2: col("v1").max().sub(col("v2").min()) }),
  },
  {
    name: "q8",
    sql: "SELECT id6, unnest(max(v3, 2)) AS largest2_v3 FROM x GROUP BY id6",
    build: ({ x }) =>
      x
        .groupBy("id6")
        .agg({ largest2_v3: col("v3").topK(2).implode() })
        .explode("largest2_v3"),
  },
  {
    name: "q9",
    sql: "SELECT id2, id4, pow(corr(v1, v2), 2) AS r2 FROM x GROUP BY id2, id4",
    build: ({ x }) => x.groupBy("id2", "id4").agg({ r2: corr(col("v1"), col("v2")).pow(2) }),
  },
  {
    name: "q10",
    checkedWhere: "id4",
    sql: "SELECT id1, id2, id3, id4, id5, id6, sum(v3) AS v3, count(*) AS count FROM x GROUP BY ALL",
    build: ({ x }) => x.groupBy("id1", "id2", "id3", "id4", "id5", "id6").agg(sum("v3"), { count: len() }),
  },
];
