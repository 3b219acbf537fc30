// Users have committed modules like frozen.ts. If this fails, mend the library: never generate that file again.
import { copyFileSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { schema } from "typeframe";
import * as aot from "typeframe/aot";
import { describe, expect, it, vi } from "vitest";
import { interpret } from "../../src/runtime/interpreter.js";
import { typeCheck } from "../support/compilers.js";
import { outcomeOf } from "../support/engines.js";
import { packedProject } from "../support/packed.js";
import * as frozen from "./format-1/frozen.js";
import * as source from "./format-1/source.js";
import { STRICTEST } from "./support.js";

vi.mock("../../src/runtime/interpreter.js", { spy: true });

const FILE = new URL("format-1/frozen.ts", import.meta.url);

/** How many values `typeframe/aot` had in release 0.1.0. The frozen module uses them all. */
const NAMES_OF_FORMAT_1 = 60;

const notes = ["12", " a1😀 ", "x", "2024-02-29", "31/01/2026", "-1.5"];
const rows = [1, -7, 2 ** 31, 2n ** 60n, 3_000_000_001, 0].map((id, i) => ({
  id,
  qty: [3, null, 0, 7, 1, 4][i],
  price: [2.25, 1.5, 4, 3, 0.5, 2.5][i],
  size: (["S", "L", "S", "L", "M", "S"] as const)[i],
  note: notes[i],
  day: `${1969 + 11 * i}-02-28`,
  at: `${1969 + 400 * i}-12-31T13:14:15.678Z`,
  place: { zip: i },
  box: { kilos: i / 2, label: i > 2 ? null : "fragile", isOpen: i === 1 },
}));

describe("a module of format 1", () => {
  const { report: _report, summary: _summary, ...rowFunctions } = frozen;

  it.each(Object.entries(rowFunctions))("gives what its source gives: %s", (name, fn) => {
    const outcomes = (each: (row: never) => unknown) =>
      [...rows, {}, null].map((row) => outcomeOf(() => each(row as never)));
    expect(outcomes(fn)).toEqual(outcomes(source[name]));
    expect(outcomes(fn)[0]).toHaveProperty("result");
  });

  it.each(["report", "summary"] as const)("still runs its own loops: %s", (name) => {
    for (const height of [3, rows.length]) {
      const orders = source.Orders.fromRows(rows.slice(0, height));
      const expected = source[name].run(orders).toColumns({ int64: "bigint" });
      vi.mocked(interpret).mockClear();
      expect(frozen[name].run(orders).toColumns({ int64: "bigint" })).toEqual(expected);
      expect(interpret).not.toHaveBeenCalled();
    }
  });

  it("still blames the same row and expression for an overflow", () => {
    const orders = source.Orders.fromRows([rows[0], { ...rows[0], id: 2n ** 62n }]);
    expect(() => frozen.report.run(orders)).toThrow(
      'col("id").mul(3), row 1: 4611686018427387904 * 3 overflows i64',
    );
  });

  it("still type-checks", () => {
    const project = packedProject();
    copyFileSync(FILE, join(project, "frozen.ts"));
    expect(typeCheck(project, ["frozen.ts"], "7", STRICTEST)).toEqual([]);
    rmSync(project, { recursive: true });
  });

  it("finds every name of format 1 still exported", () => {
    const used = new Set(readFileSync(FILE, "utf8").match(/(?<=aot\.)\w+/g));
    // It is a type, which the test above checks.
    used.delete("KernelLoop");
    expect(used.size).toBe(NAMES_OF_FORMAT_1);
    expect([...used].filter((name) => !(name in aot))).toEqual([]);
  });

  it("runs its own loop for a call that has gained an option since", () => {
    // The plan and the key are what release 0.1.0 wrote for this query.
    const run = vi.fn((inputs, _calls, length, values) => {
      for (let row = 0; row < length; row++) values[row] = inputs[0].values[row];
      return null;
    });
    const query = aot.defineQuery(1, ({ call, column, fields }) => {
      const expr = call("cast", [column("n", "u32")], "f64", "never", "rows", { strict: true, dtype: "f64" });
      const select = { kind: "select", outputs: [{ name: "n", expr }], fields: fields([["n", "f64"]]) };
      return {
        plan: { source: { kind: "input", fields: fields([["n", "u32"]]) }, steps: [select] },
        loops: [{ key: "1e903dbd3d2afb11", inputs: ["double"], result: "float", validity: "none", run }],
      };
    });
    expect(query.run(schema({ n: "u32" }).fromColumns({ n: [3, 4] })).toColumns()).toEqual({ n: [3, 4] });
    expect(run).toHaveBeenCalledOnce();
    expect(query.plan.steps[0].outputs[0].expr.options.subMicroseconds).toBe("error");
  });
});
