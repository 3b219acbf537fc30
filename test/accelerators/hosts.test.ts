import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { expect, it } from "vitest";

/** A pipeline that is long enough for every accelerator, run in the way that the process's title names. */
const contents = `
  import { defineQuery } from "./aot/index.ts";
  import { col, configure, len, schema } from "./index.ts";
  const attempts = { Function: 0, WebAssembly: 0 };
  globalThis.Function = new Proxy(Function, { construct: (target, args) => (attempts.Function++, new target(...args)) });
  globalThis.WebAssembly = new Proxy(WebAssembly, { get: (target, key) => (attempts.WebAssembly++, target[key]) });
  const Rows = schema({ n: "i64", key: "i64", city: "str" });
  const rows = Array.from({ length: 30000 }, (_, n) => ({ n, key: (n % 3) * 2 ** 40, city: n % 2 ? "odd" : "even" }));
  let query = Rows.query().filter(col("n").ge(6).and(col("city").eq("even"))).groupBy("key").agg({ n: len() });
  if (process.title === "interpreted") configure({ engine: "interpreted" });
  if (process.title === "precompiled") query = defineQuery(1, () => ({ plan: query.plan, loops: [] }));
  console.log(JSON.stringify({ counts: query.run(Rows.fromRows(rows)).toColumns().n, ...attempts }));`;

const resolveDir = fileURLToPath(new URL("../../src", import.meta.url));
const [{ text }] = buildSync({ stdin: { contents, resolveDir }, bundle: true, write: false }).outputFiles;

const run = (...flags: string[]) =>
  JSON.parse(String(execFileSync(process.execPath, flags, { input: text })));
const counts = [4999, 4999, 4999];

it("a bundle for the browser has the accelerators", () => {
  const outcome = run();
  expect(outcome.counts).toEqual(counts);
  expect(outcome.WebAssembly).toBeGreaterThan(0);
});

it.each(["interpreted", "precompiled"])("a query that is %s attempts no code of either kind", (way) => {
  expect(run(`--title=${way}`)).toEqual({ counts, Function: 0, WebAssembly: 0 });
});

it("a host that refuses new Function is not asked for WebAssembly", () => {
  expect(run("--disallow-code-generation-from-strings")).toEqual({ counts, Function: 1, WebAssembly: 0 });
});
