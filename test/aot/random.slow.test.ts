import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Dtypes, DynamicFrame, Query } from "typeframe";
import { describe, expect, it } from "vitest";
import { emitModule } from "../../src/cli/compile/emit-module.js";
import { emitRowFunction } from "../../src/cli/compile/emit-row-function.js";
import { moduleText } from "../../src/cli/compile/module-text.js";
import { frameOf } from "../../src/dsl/frame.js";
import { PlannedQuery } from "../../src/dsl/query.js";
import { type Checked, checkedColumn } from "../../src/plan/checked.js";
import { columnsOf } from "../../src/plan/expressions.js";
import { formatExpr } from "../../src/plan/format-expr.js";
import { selectStep } from "../../src/plan/verbs/expression-verbs.js";
import { memoryBackend } from "../../src/runtime/memory-backend.js";
import { rowFunction } from "../../src/runtime/row-function.js";
import { AWKWARD_FIELDS, awkwardRows, awkwardTable, Random } from "../support/awkward.js";
import { typeCheck } from "../support/compilers.js";
import { outcomeOf } from "../support/engines.js";
import { packedProject } from "../support/packed.js";
import { ExprGenerator, ROW_OPS } from "../support/random-exprs.js";
import { runModule, STRICTEST } from "./support.js";

const ROUNDS = Number(process.env.AOT_ROUNDS ?? 5);
const random = new Random(Number(process.env.AOT_SEED ?? 6));
const generator = new ExprGenerator(random);
const ops = ROW_OPS.filter((op) => op !== "map");
const exprs = Array.from({ length: ROUNDS }, () => ops.map((op) => generator.call(op))).flat();

function queryOf(expr: Checked): PlannedQuery {
  const names = [...columnsOf([expr]).add("small")];
  const fields = new Map(names.map((name) => [name, AWKWARD_FIELDS.get(name)!]));
  const step = selectStep([
    { name: "small", expr: checkedColumn("small", "i64") },
    { name: "result", expr },
  ]);
  return new PlannedQuery({ source: { kind: "input", fields }, steps: [step] }, memoryBackend());
}

const queries = exprs.map(queryOf);
const rowsText = moduleText("random.ts", new Map(exprs.map((expr, i) => [`f${i}`, emitRowFunction(expr)])));
const queriesText = emitModule(
  Object.fromEntries(queries.map((query, i) => [`q${i}`, query])),
  "random.ts",
).text;

describe("random expressions of every operation, on awkward values", () => {
  it("give the results and errors of the live row functions", () => {
    const emitted = runModule<Record<string, (row: unknown) => unknown>>(rowsText);
    const wrong = Object.fromEntries([...AWKWARD_FIELDS.keys()].map((name) => [name, [1]]));
    const rows = [...awkwardRows(random, 25), wrong, {}, null];
    exprs.forEach((expr, i) => {
      const outcomes = (fn: (row: unknown) => unknown) => rows.map((row) => outcomeOf(() => fn(row)));
      expect(outcomes(emitted[`f${i}`]), formatExpr(expr)).toEqual(outcomes(rowFunction(expr)));
    });
  });

  it("give the results and errors of the live queries", () => {
    const emitted = runModule<Record<string, Query<Dtypes, Dtypes>>>(queriesText);
    const frames = [0, 1, 2, 5, 60].map((height) => frameOf(awkwardTable(awkwardRows(random, height))));
    // Sorting leans on the bounds that the result's column claims.
    const shown = (frame: DynamicFrame) =>
      [frame, frame.sort("result")].map((each) => each.toColumns({ int64: "bigint" }));
    queries.forEach((live, i) => {
      const outcomes = (query: Pick<PlannedQuery, "run">) =>
        frames.map((frame) => outcomeOf(() => shown(query.run(frame))));
      expect(outcomes(emitted[`q${i}`]), formatExpr(exprs[i])).toEqual(outcomes(live));
    });
  });

  it("pass the strictest tsc", () => {
    const project = packedProject();
    writeFileSync(join(project, "rows.ts"), rowsText);
    writeFileSync(join(project, "queries.ts"), queriesText);
    expect(typeCheck(project, ["rows.ts", "queries.ts"], "7", STRICTEST)).toEqual([]);
    rmSync(project, { recursive: true });
  });
});
