import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { globSync } from "tinyglobby";
import { expect, test } from "vitest";
import { RELEASE } from "../compat/release.js";
import { installedProject } from "./installed.js";

const { path, run } = installedProject(["zod"]);

const ROUND_TRIPS = `
  import { DataError, frame, schema } from "typeframe";
  import * as io from "typeframe/io";
  import { fromZod } from "typeframe/zod";
  import * as z from "zod";
  const df = frame({ a: ["x", "y"] });
  const same = [await io.readArrow(io.toArrow(df)), await io.readParquet(io.toParquet(df))];
  same.push(fromZod(z.object({ a: z.string() })).fromRows(df.toRows()));
  const error = await io.readParquet(io.toParquet(df), { schema: schema({ a: "i64" }) }).catch((error) => error);
  const isSame = (other) => other.constructor === df.constructor && other.equals(df);
  console.log(JSON.stringify([...same.map(isSame), error instanceof DataError]));`;

test("the entry points share one copy of each class", () => {
  expect(JSON.parse(run(ROUND_TRIPS))).toEqual([true, true, true, true]);
});

test.each([
  ["the separate modules", undefined],
  ["the bundle, where it ignores the module condition", []],
])("a program that is bundled for Node works from %s", async (_, conditions) => {
  const stdin = { contents: ROUND_TRIPS, resolveDir: path() };
  const options = { bundle: true, platform: "node", format: "esm", write: false } as const;
  const { outputFiles } = await build({ stdin, conditions, ...options });
  expect(outputFiles[0].text.includes("dist/bundle/")).toBe(conditions !== undefined);
  expect(JSON.parse(run(outputFiles[0].text))).toEqual([true, true, true, true]);
});

test("a compiled row function stays small when it is bundled for Node", async () => {
  writeFileSync(path("weather.ts"), readFileSync(join(RELEASE, "modules/weather.compiled.ts")));
  const stdin = { contents: 'export { isGale } from "./weather.js";', resolveDir: path() };
  const options = { bundle: true, minify: true, platform: "node", format: "esm", write: false } as const;
  const { outputFiles } = await build({ stdin, ...options });
  expect(gzipSync(outputFiles[0].text).length).toBeLessThan(3000);
});

test("the bundle has the same exports as the separate modules, and its classes the same names", () => {
  const program = `
    const found = {};
    for (const entry of ["typeframe", "typeframe/io", "typeframe/zod", "typeframe/aot"]) {
      found[entry] = Object.entries(await import(entry)).map(([key, value]) => (/^[A-Z]/.test(key) ? value.name : key));
    }
    const { col, schema } = await import("typeframe");
    const S = schema({ a: "i64" });
    found.classes = [col("a"), S, S.query(), S.fromRows([]), S.fromRows([]).lazy()].map((one) => one.constructor.name);
    console.log(JSON.stringify(found));`;
  expect(JSON.parse(run(program))).toEqual(JSON.parse(run(program, "--conditions=module")));
});

test("each source map points to TypeScript that is in the package", () => {
  const maps = globSync("dist/**/*.map", { cwd: path("node_modules/typeframe"), absolute: true });
  const sources = maps.flatMap((map) => {
    const { sources, sourcesContent } = JSON.parse(readFileSync(map, "utf8"));
    return sources.filter((_, i) => !sourcesContent?.[i]).map((source) => join(dirname(map), source));
  });
  expect(sources).toContain(path("node_modules/typeframe/src/io/arrow/encode.ts"));
  expect(sources.filter((file) => !file.endsWith(".ts") || !existsSync(file))).toEqual([]);
});

test.each([
  ["the bundle", []],
  ["the separate modules", ["--conditions=module"]],
])("with source maps on, a stack trace from %s leads to the line that threw", (_, flags) => {
  const program = `
    import { frame } from "typeframe";
    try { frame({ a: [1] }).select("b"); } catch (error) { console.log(error.stack); }`;
  const [, file, line] = /^ +at .*?\(?(\/.*\.ts):(\d+):\d+/m.exec(
    run(program, "--enable-source-maps", ...flags),
  );
  expect(file).toContain(path("node_modules/typeframe/src"));
  expect(readFileSync(file, "utf8").split("\n")[line - 1]).toContain("new SchemaError");
});
