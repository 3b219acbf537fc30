import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { col, compile, concatStr, enumOf, expr, schema, when } from "typeframe";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { emitModule } from "../../src/cli/compile/emit-module.js";
import { packedProject } from "../support/packed.js";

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

/** Bundling for a browser fails on any import of a Node built-in. */
async function bundle(contents: string): Promise<{ text: string; gzipped: number }> {
  const stdin = { contents, resolveDir: project };
  const options = { bundle: true, minify: true, format: "esm", platform: "browser", write: false } as const;
  const [{ text }] = (await build({ stdin, ...options })).outputFiles;
  return { text, gzipped: gzipSync(text).length };
}

describe("minified and gzipped", () => {
  it("the whole core entry point is at most 60 kB, with no Node built-ins", async () => {
    const { text, gzipped } = await bundle('export * from "typeframe";');
    expect(gzipped).toBeLessThanOrEqual(60_000);
    expect(text).toContain("groupBy");
    expect(text).not.toMatch(/["'`]node:|\brequire\(|\bimport\(|\bBuffer\b|\bprocess\./);
  });

  it.each(Object.keys(rowFunctions))(
    "a row function is under 2 kB, even beside a query: %s",
    async (name) => {
      const { text, gzipped } = await bundle(`export { ${name} } from "./rules.js";`);
      expect(gzipped).toBeLessThan(2000);
      expect(text).not.toMatch(/\bFunction\b|\beval\b/);
    },
  );
});
