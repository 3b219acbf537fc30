import { spawnSync } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, it } from "vitest";
import { packedProject } from "../support/packed.js";

let project: string;
beforeAll(() => void (project = packedProject()));
afterAll(() => rmSync(project, { recursive: true }));

function run(program: string, ...flags: string[]): unknown {
  writeFileSync(join(project, "main.js"), program);
  const { stdout, stderr, status } = spawnSync(process.execPath, [...flags, "main.js"], {
    cwd: project,
    encoding: "utf8",
  });
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

const PIPELINE = `
  let modules = 0;
  if (globalThis.WebAssembly) {
    WebAssembly.Module = new Proxy(WebAssembly.Module, { construct: (Module, args) => (modules++, new Module(...args)) });
    if (process.title === "starved") WebAssembly.Memory = function () { throw new RangeError("out of memory"); };
  }
  const { col, len, schema } = await import("typeframe");
  const rows = Array.from({ length: 30000 }, (_, n) => ({ n, key: (n % 3) * 2 ** 40, city: n % 2 ? "odd" : "even" }));
  const counts = schema({ n: "i64", key: "i64", city: "str" }).fromRows(rows)
    .filter(col("n").ge(6).and(col("city").eq("even"))).groupBy("key").agg({ n: len() }).toColumns().n;
  console.log(JSON.stringify({ counts: [...counts], usesWasm: modules > 0 }));
`;

it.each([
  [[], true],
  [["--no-expose-wasm"], false],
  [["--title=starved"], false],
])("Node with the flags %j gives the same answer", (flags, usesWasm) => {
  expect(run(PIPELINE, ...flags)).toEqual({ counts: [4999, 4999, 4999], usesWasm });
});

const RECYCLING = `
  import { setImmediate as nextTurn } from "node:timers/promises";
  import { col, schema } from "typeframe";
  process.availableMemory = () => 2 ** 33;
  let made = 0;
  globalThis.SharedArrayBuffer = new Proxy(SharedArrayBuffer, { construct: (Shared, args) => (made++, new Shared(...args)) });
  const df = schema({ x: "f64" }).fromColumns({ x: new Float64Array(2 ** 22).fill(1) });
  const times = (factor) => df.select(col("x").mul(factor));
`;

it("a long result's memory is used again once it is collected, and never while a slice of it lives", () => {
  const outcome = run(
    `${RECYCLING}
    const slices = [];
    for (let factor = 0; factor < 12; factor++) {
      if (factor % 4 === 2) slices.push(times(factor).tail(1));
      else times(factor);
      await nextTurn();
      gc();
      await nextTurn();
    }
    console.log(JSON.stringify({ made, kept: slices.map((slice) => slice.toRows()[0].x) }));`,
    "--expose-gc",
  ) as { made: number; kept: number[] };
  expect(outcome.kept).toEqual([2, 6, 10]);
  expect(outcome.made).toBeGreaterThanOrEqual(3);
  expect(outcome.made).toBeLessThanOrEqual(6);
});

it("none is lent where memory is short", () => {
  const loop = "for (let i = 0; i < 4; i++) times(i), await nextTurn(), gc(), await nextTurn();";
  const program = `${RECYCLING} process.availableMemory = () => 2 ** 30; ${loop} console.log(made);`;
  expect(run(program, "--expose-gc")).toBe(0);
});

it("a program that never yields is lent no memory, since none could come back", () => {
  expect(
    run(`${RECYCLING} for (let i = 0; i < 4; i++) times(i), gc(); console.log(made);`, "--expose-gc"),
  ).toBe(0);
});
