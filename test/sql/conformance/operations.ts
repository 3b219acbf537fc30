import { col, ComputeError, type DynamicFrame } from "typeframe";
import { expect, test } from "vitest";
import { ruleOf } from "../../../src/ops/table.js";
import { checkCall } from "../../../src/plan/check-call.js";
import { type Checked, checkedColumn, checkedLiteral, UNTYPED_NULL } from "../../../src/plan/checked.js";
import { formatExpr } from "../../../src/plan/format-expr.js";
import { columnCases, USES } from "./column-cases.js";
import {
  collected,
  differenceIn,
  expectNone,
  inMemory,
  refusalOf,
  scalarsOf,
  show,
  withOutputs,
} from "./frames.js";
import type { Suite } from "./index.js";
import { castCases, isExempt, outcomesOf, rowCases, specialCases } from "./row-cases.js";
import { awkward, grouped } from "./tables.js";

interface Batch<Output> {
  readonly table: DynamicFrame;
  readonly inMemory: DynamicFrame;
  apply(df: DynamicFrame, outputs: readonly (readonly [string, Output])[]): DynamicFrame;
  describe(output: Output, difference: string): string;
}

/** Runs many outputs in one statement. If that fails it is halved, until the outputs at fault are alone. */
async function faultsOf<Output>(outputs: readonly Output[], batch: Batch<Output>): Promise<string[]> {
  const named = outputs.map((output, i) => [`c${i}`, output] as const);
  const actual = await collected(batch.apply(batch.table, named));
  if (actual instanceof Error) {
    if (outputs.length === 1) return [batch.describe(outputs[0], actual.message.slice(0, 300))];
    const half = outputs.length >> 1;
    const faults = [
      ...(await faultsOf(outputs.slice(0, half), batch)),
      ...(await faultsOf(outputs.slice(half), batch)),
    ];
    return faults.length > 0 ? faults : [`${outputs.length} outputs fail only together: ${actual.message}`];
  }
  const expected = batch.apply(batch.inMemory, named);
  return named.flatMap(([name, output]) => {
    const difference = differenceIn(name, actual, expected);
    return difference === undefined ? [] : [batch.describe(output, difference)];
  });
}

async function expectAllSame<Output>(
  outputs: readonly Output[],
  size: number,
  batch: Batch<Output>,
): Promise<void> {
  const supported = outputs.filter(
    (output) => refusalOf(() => batch.apply(batch.table, [["c", output]])) === undefined,
  );
  expect(supported.length).toBeGreaterThan(outputs.length * 0.8);
  const faults: string[] = [];
  for (let at = 0; at < supported.length; at += size)
    faults.push(...(await faultsOf(supported.slice(at, at + size), batch)));
  expectNone(faults);
}

/** An expression in a branch that only the rows with a result take. */
function whereDefined(expr: Checked, dialect: string): Checked {
  const rows = outcomesOf(expr).flatMap((outcome, row) =>
    outcome instanceof ComputeError || isExempt(expr, row, dialect) ? [] : [row],
  );
  if (rows.length === awkward.height) return expr;
  const isDefined = checkCall("isIn", [checkedColumn("id", "i64")], {
    values: rows.map((row) => checkedLiteral(row, "i64")),
  });
  return checkCall("when", [isDefined, expr, UNTYPED_NULL], {});
}

export function testOperations({ engine, effort, table }: Suite): void {
  const { dialect } = engine;

  async function expectRowWise(cases: readonly Checked[]): Promise<void> {
    const exprs = new Map(cases.map((expr) => [whereDefined(expr, dialect), expr]));
    await expectAllSame([...exprs.keys()], effort.outputs, {
      table: await table(awkward),
      inMemory: awkward,
      apply: (df, outputs) =>
        withOutputs(
          df,
          outputs.map(([name, expr]) => ({ name, expr })),
        ),
      describe(guarded, difference) {
        const [expr, row] = [exprs.get(guarded)!, /^row (\d+)/.exec(difference)?.[1]];
        const operands =
          row === undefined ? "" : ` on ${show(expr.args.map((arg) => outcomesOf(arg)[Number(row)]))}`;
        return `${formatExpr(expr)}${operands}: ${difference}`;
      },
    });
  }

  test("each row-wise operation, on awkward values", () =>
    expectRowWise(rowCases(effort.rounds, effort.seed)));
  test("each cast, and chosen patterns, letters and zones", () =>
    expectRowWise([...castCases(), ...specialCases()]));

  test("an operation that fails in memory fails with a ComputeError", async () => {
    const stored = await table(awkward);
    const simple = rowCases(effort.rounds + 2, effort.seed).filter(({ args }) =>
      args.every((arg) => arg.kind !== "call"),
    );
    const failing = new Map(
      simple.flatMap((expr) => {
        const row = outcomesOf(expr).findIndex((outcome) => outcome instanceof ComputeError);
        const df = withOutputs(stored.filter(col("id").eq(row)), [{ name: "value", expr }]);
        return row < 0 || refusalOf(() => df) !== undefined
          ? []
          : [[`${expr.op} ${show(expr.dtype)}`, { expr, df }] as const];
      }),
    );
    expect(failing.size).toBeGreaterThanOrEqual(5);
    const faults: string[] = [];
    for (const { expr, df } of [...failing.values()].slice(0, effort.statements)) {
      const outcome = await collected(df);
      if (outcome instanceof ComputeError) continue;
      faults.push(
        `${formatExpr(expr)}: ${outcome instanceof Error ? outcome.message : show(scalarsOf(outcome, "value"))}`,
      );
    }
    expectNone(faults);
  });

  test.for(Object.entries(USES))(
    "each aggregate, window and reshape %s",
    async ([, { takes, output, apply }]) => {
      const outputs = columnCases(effort.calls)
        .filter(({ op }) => takes.includes(ruleOf(op).reach))
        .map(output);
      const defined = outputs.filter(
        (value) => !(inMemory(() => apply(grouped, { value })) instanceof ComputeError),
      );
      // Each window is a sort, and planners slow down with many.
      await expectAllSame(defined, effort.outputs >> 1, {
        table: await table(grouped),
        inMemory: grouped,
        apply: (df, named) => apply(df, Object.fromEntries(named)),
        describe: (expr, difference) =>
          `${apply(grouped.lazy(), { c: expr }).explain().split("\n").at(-1)}: ${difference}`,
      });
    },
  );
}
