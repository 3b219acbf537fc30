import { type DynamicFrame, schema } from "typeframe";
import { describe } from "vitest";
import { type Money, TEST_SCALE } from "../../../bench/tpch/index.js";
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
  /** Of TPC-H. */
  readonly money: readonly Money[];
  readonly scale: number;
}

export interface Suite {
  readonly engine: TestEngine;
  readonly opened: Opened;
  readonly effort: Effort;
  /** A frame as a table whose key is its column `id`. Each is stored once. */
  readonly table: Load;
}

const QUICK: Effort = {
  seed: 15,
  rounds: 2,
  calls: 2,
  outputs: 40,
  statements: 10,
  verbStride: 1,
  pipelines: 20,
  money: ["decimal[2]"],
  scale: 0.002,
};

const WIDE: Effort = {
  ...QUICK,
  rounds: 12,
  calls: 30,
  statements: 200,
  pipelines: 500,
  money: ["decimal[2]", "f64"],
  scale: TEST_SCALE,
};

const EFFORTS: Readonly<Record<TestEngine["name"], Effort>> = {
  DuckDB: QUICK,
  PGlite: { ...QUICK, rounds: 1, calls: 1, verbStride: 2, pipelines: 10 },
  PostgreSQL: WIDE,
  Trino: { ...QUICK, rounds: 1, calls: 1, outputs: 20, statements: 5, verbStride: 3, pipelines: 8 },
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
