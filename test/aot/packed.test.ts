import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { transformSync } from "esbuild";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { typeCheck } from "../support/compilers.js";
import { packedProject } from "../support/packed.js";
import { STRICTEST } from "./support.js";

const RULES = `
import { col, compile, enumOf, expr, len, schema, struct, structOf } from "typeframe";

export const Orders = schema({
  qty: "i64?", price: "f64", size: enumOf("S", "L"), day: "date", "ship to": structOf({ zip: "u32?" }).nullable(),
});
export const total = compile(Orders, expr("qty * price"));
export const cubed = compile(Orders, col("qty").pow(3));
export const parcel = compile(Orders, struct("size", "day", "ship to"));
export default compile(Orders, col("size").eq("L"));
export const sales = Orders.query()
  .filter(col("qty").gt(1))
  .groupBy("size")
  .agg({ orders: len(), total: expr("qty * price").sum(), to: col("ship to").first() });
`;

const SAME_TYPES = `
import type * as live from "./rules.js";
import type * as emitted from "./rules.compiled.js";

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
type Names = "total" | "cubed" | "parcel" | "default" | "sales";
export const names: Same<keyof typeof emitted, Names> = true;
export const types: { [Name in Names]: Same<(typeof live)[Name], (typeof emitted)[Name]> } = {
  total: true, cubed: true, parcel: true, default: true, sales: true,
};
`;

const MAIN = `
import { ComputeError, enumOf, schema, structOf } from "typeframe";
import isLarge, { cubed, sales, total } from "./rules.compiled.js";

globalThis.loopsRun = 0;
let evalAttempts = 0;
globalThis.Function = new Proxy(Function, { construct: (...call) => (evalAttempts++, Reflect.construct(...call)) });

const orders = schema({
  qty: "i64?", price: "f64", size: enumOf("S", "L"), day: "date", "ship to": structOf({ zip: "u32?" }).nullable(),
}).fromColumns({
  qty: [2, null, 4, 1], price: [1.5, 9, 0.25, 9], size: ["S", "S", "S", "L"],
  day: Array(4).fill("2026-01-31"), "ship to": Array(4).fill({ zip: 7 }),
});
let overflow;
try { cubed({ qty: 2 ** 21 }); } catch (error) { overflow = error instanceof ComputeError && error.message; }
const rows = orders.toRows();
const results = { totals: rows.map(total), large: rows.map(isLarge), sales: sales.run(orders).toRows(), overflow };
console.log(JSON.stringify({ ...results, loopsRun, evalAttempts }));
`;

let project: string;
const path = (file: string): string => join(project, file);
const node = (...args: string[]) => spawnSync(process.execPath, args, { cwd: project, encoding: "utf8" });
const compile = (args: string) =>
  node("node_modules/typeframe/dist/cli/bin.js", "compile", ...args.split(" "));

beforeAll(() => {
  project = packedProject();
  writeFileSync(path("rules.ts"), RULES);
  const { status, stdout, stderr } = compile("rules.ts --out rules.compiled.ts");
  expect(status, stderr).toBe(0);
  expect(stdout).toContain("cubed, default, parcel, sales, total");
  expect(stderr).toContain("Orders");
});
afterAll(() => rmSync(project, { recursive: true }));

describe("typeframe compile, from the packed package", () => {
  it("writes a module that runs its own loops where eval is banned", () => {
    const { code } = transformSync(readFileSync(path("rules.compiled.ts"), "utf8"), { loader: "ts" });
    writeFileSync(path("rules.compiled.js"), code.replace(/const loop\d+ = .*\{$/gm, "$& loopsRun++;"));
    writeFileSync(path("main.js"), MAIN);
    const { stdout, stderr } = node("--disallow-code-generation-from-strings", "main.js");
    expect(stderr).toBe("");
    expect(JSON.parse(stdout)).toEqual({
      totals: [3, null, 1, 9],
      large: [false, false, false, true],
      sales: [{ size: "S", orders: 2, total: 4, to: { zip: 7 } }],
      overflow: expect.stringMatching(/^col\("qty"\).pow\(3\): .*overflows i64/),
      loopsRun: 2,
      evalAttempts: 0,
    });
  });

  it.each(["5.9", "7"] as const)("keeps the names and the types, for TypeScript %s", (version) => {
    writeFileSync(path("same-types.ts"), SAME_TYPES);
    expect(typeCheck(project, ["same-types.ts"], version, STRICTEST)).toEqual([]);
  });

  it("passes --check in another process, and fails it once the rules change", () => {
    const check = () => compile("rules.ts --out rules.compiled.ts --check");
    expect(check().status).toBe(0);
    writeFileSync(path("rules.ts"), RULES.replace("gt(1)", "gt(2)"));
    expect(check()).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("rules.compiled.ts is stale"),
    });
  });

  it("refuses a closure by name, with no stack trace and no file", () => {
    writeFileSync(
      path("closure.ts"),
      `${RULES} export const half = compile(Orders, col("price").map((x) => x / 2, "f64"));`,
    );
    const { status, stderr } = compile("closure.ts --out closure.compiled.ts");
    expect(status).toBe(1);
    expect(stderr).toMatch(/^.*cannot compile the row function "half": .*closure.*\n$/);
    expect(existsSync(path("closure.compiled.ts"))).toBe(false);
  });
});
