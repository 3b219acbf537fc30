import { type DynamicFrame, schema } from "typeframe";
import { describe } from "vitest";
import type { Money } from "../../../bench/tpch/index.js";
import type { Opened, TestEngine } from "../../databases/engines.js";
import { newName, useDatabase } from "../../databases/support.js";
import { testOperations } from "./operations.js";
import { testPlans } from "./plans.js";
import { type Load, loadFlat } from "./tables.js";

/** How much of the suite an engine has time for. */
export interface Effort {
  readonly seed: number;
  /** Calls of each row-wise operation, and at most of each other one. */
  readonly rounds: number;
  readonly calls: number;
  /** Expressions in one statement. */
  readonly outputs: number;
  /** Statements that should each fail, at most. */
  readonly statements: number;
  /** With 2, every second case of each verb. */
  readonly verbStride: number;
  readonly pipelines: number;
  readonly money: readonly Money[];
}

export interface Suite {
  readonly engine: TestEngine;
  readonly opened: Opened;
  readonly effort: Effort;
  /** A frame as a table whose key is its column `id`. Each is stored once. */
  readonly table: Load;
}

const QUICK = {
  seed: 15,
  rounds: 4,
  calls: 6,
  outputs: 40,
  statements: 60,
  verbStride: 1,
  pipelines: 100,
  money: ["decimal[2]"],
} as const;
const WIDE = {
  ...QUICK,
  rounds: 24,
  calls: 100,
  statements: 200,
  pipelines: 1000,
  money: ["decimal[2]", "f64"],
} as const;

const EFFORTS: Readonly<Record<TestEngine["name"], Effort>> = {
  DuckDB: QUICK,
  PGlite: QUICK,
  PostgreSQL: WIDE,
  Trino: { ...QUICK, rounds: 2, calls: 3, statements: 12, verbStride: 2, pipelines: 15 },
};

/**
 * Declares the tests that hold a database to what memory gives. With `CONFORMANCE_SEED` set, any engine gets the
 * widest rounds, from that seed.
 */
export function conformance(engine: TestEngine): void {
  const seed = process.env.CONFORMANCE_SEED;
  const effort = seed === undefined ? EFFORTS[engine.name] : { ...WIDE, seed: Number(seed) };

  describe(engine.name, { timeout: 1_800_000 }, () => {
    const opened = useDatabase(engine.open);
    const store: Load = async (df) => {
      const name = newName();
      await opened.db.createTable(name, df.sample({ fraction: 1, shuffle: true, seed: 1 }));
      return opened.db.table(name, schema(df.dtypes), { key: "id" });
    };
    const tables = new Map<DynamicFrame, Promise<DynamicFrame>>();
    const table: Load = (df) => {
      if (!tables.has(df)) tables.set(df, engine.dialect === "postgres" ? loadFlat(df, store) : store(df));
      return tables.get(df)!;
    };
    testOperations({ engine, opened, effort, table });
    testPlans({ engine, opened, effort, table });
  });
}
