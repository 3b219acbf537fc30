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
