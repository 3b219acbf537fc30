import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { col, compile, concatStr, enumOf, expr, schema, when } from "typeframe";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { emitModule } from "../../src/cli/compile/emit-module.js";
import { emitRowFunction } from "../../src/cli/compile/emit-row-function.js";
import { moduleText } from "../../src/cli/compile/module-text.js";
import { kindOf } from "../../src/core/dtype.js";
import { formatExpr } from "../../src/plan/format-expr.js";
import { packedProject } from "../support/packed.js";
import { everyRowFunction } from "./every-row-function.js";

const Orders = schema({
  id: "i64?",
  qty: "u32",
  price: "f64?",
  note: "str",
  size: enumOf("S", "L"),
  day: "date",
});

const rowFunctions = {
  float: compile(Orders, expr("(price * 1.2 + price.sqrt()).round(2)")),
  integer: compile(Orders, col("id").gt(2)),
  overflowing: compile(Orders, col("id").mul(col("qty")).add(1)),
  text: compile(Orders, concatStr([col("note").str.trim().str.toUpperCase(), col("size")])),
  pattern: compile(Orders, col("note").str.contains(/^a+$/).and(col("size").eq("S"))),
  conditional: compile(Orders, when(col("price").gt(10)).then("dear").otherwise(col("note"))),
  cast: compile(Orders, col("note").cast("f64")),
  date: compile(Orders, col("day").dt.year().gt(2020)),
  dateOut: compile(Orders, col("day").dt.truncate("1mo")),
};

let project: string;

beforeAll(() => {
  project = packedProject();
  const query = Orders.query().filter(col("qty").gt(1));
  writeFileSync(join(project, "rules.ts"), emitModule({ ...rowFunctions, query }, "source.ts").text);
});
afterAll(() => rmSync(project, { recursive: true }));

const OPTIONS = { bundle: true, minify: true, format: "esm", platform: "browser", write: false } as const;

/** Bundling for a browser fails on any import of a Node built-in. */
async function bundle(contents: string): Promise<{ text: string; gzipped: number }> {
  const stdin = { contents, resolveDir: project };

  const [{ text }] = (await build({ stdin, ...OPTIONS })).outputFiles;
  return { text, gzipped: gzipSync(text).length };
}

// These are alarms against accidents, such as a stray import, and no reason to squeeze code.
describe("minified and gzipped", () => {
  it("the whole core entry point is at most 150 kB, with no Node built-ins", async () => {
    const { text, gzipped } = await bundle('export * from "typeframe";');
    expect(gzipped).toBeLessThanOrEqual(150_000);
    expect(text).toContain("groupBy");
    expect(text).not.toContain("WebAssembly.");
    // `Buffer` may be used only where the host turns out to have it.
    expect(text.match(/["'`]node:|\brequire\(|\bimport\(|\bBuffer\b(?!\?\.)|\bprocess\./g)).toBeNull();
  });

  it.each(Object.keys(rowFunctions))(
    "a row function is under 3 kB, even beside a query: %s",
    async (name) => {
      const { text, gzipped } = await bundle(`export { ${name} } from "./rules.js";`);
      expect(gzipped).toBeLessThan(3000);
      expect(text).not.toMatch(/\bFunction\b|\beval\b/);
    },
  );

  it("so is that of every operation, unless it needs the 64-bit helpers of datetimes", async () => {
    const exprs = everyRowFunction().filter((expr) =>
      [expr, ...expr.args].every(({ dtype }) => kindOf(dtype) !== "datetime"),
    );
    const entryPoints = exprs.map((expr, i) => {
      const file = join(project, `operation${i}.ts`);
      writeFileSync(file, moduleText("source.ts", new Map([["fn", emitRowFunction(expr)]])));
      return file;
    });
    const { outputFiles } = await build({ entryPoints, outdir: project, ...OPTIONS });
    const sizes = outputFiles.map(
      ({ text }, i) => [formatExpr(exprs[i]), exprs[i].args[0].dtype, gzipSync(text).length] as const,
    );
    expect(sizes.length).toBeGreaterThan(50);
    expect(sizes.filter(([, , gzipped]) => gzipped >= 3000)).toEqual([]);
  });
});
