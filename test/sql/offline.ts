import type { Dtypes, DynamicFrame } from "typeframe";
import { toFields } from "../../src/core/dtype.js";
import { asyncFrameOf } from "../../src/dsl/async-frame.js";
import { duckdbDialect } from "../../src/duckdb/dialect/index.js";
import type { AsyncBackend } from "../../src/plan/backend.js";
import { postgresDialect } from "../../src/postgres/dialect/index.js";
import { computeConstant } from "../../src/rowwise/apply.js";
import { compilePlan } from "../../src/sql/compile.js";
import type { Dialect } from "../../src/sql/dialect.js";
import type { SqlOrigin } from "../../src/sql/origin.js";
import { trinoDialect } from "../../src/trino/dialect/index.js";

export const DIALECTS = [duckdbDialect, postgresDialect, trinoDialect];

/** A table that has SQL, and no database. */
export function offlineTable(dialect: Dialect, dtypes: Dtypes, key: string | null, name = "t"): DynamicFrame {
  const backend: AsyncBackend = {
    name: dialect.name,
    connection: dialect,
    computeConstant,
    toSql: (plan) => compilePlan(plan, dialect),
    prepare() {
      throw new Error("there is no database");
    },
  };
  const origin: SqlOrigin = {
    label: `the table "${name}"`,
    fields: toFields(dtypes),
    order: key === null ? null : [key],
    relation: { table: [name] },
  };
  return asyncFrameOf(origin, backend) as unknown as DynamicFrame;
}
