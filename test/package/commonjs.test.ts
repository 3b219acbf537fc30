import { spawnSync } from "node:child_process";
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { globSync } from "tinyglobby";
import { beforeAll, expect, test } from "vitest";
import { typeCheck } from "../support/compilers.js";
import { ROOT } from "../support/packed.js";
import { installedProject } from "./installed.js";

const { path, run } = installedProject([
  "zod",
  "jest",
  "ts-jest",
  "typescript",
  "@types/jest",
  "@types/node",
]);

/** Early versions of Node 20 cannot require an ES module. */
const AS_EARLY_NODE = ["--no-experimental-require-module"].filter((flag) =>
  process.allowedNodeEnvironmentFlags.has(flag),
);

const ENTRY_POINTS = JSON.stringify(["typeframe", "typeframe/io", "typeframe/zod", "typeframe/aot"]);

/** A CommonJS project within the installed one. */
const app = (name = ""): string => path("app", name);

function node(...args: string[]): string {
  const env = { PATH: process.env.PATH, NO_COLOR: "1" };
  const { status, stdout, stderr } = spawnSync(process.execPath, [...AS_EARLY_NODE, ...args], {
    cwd: app(),
    encoding: "utf8",
    env,
  });
  expect(status, stdout + stderr).toBe(0);
  return stdout + stderr;
}

const USES = `
  import { col, DataError, type Frame, schema } from "typeframe";
  import * as aot from "typeframe/aot";
  import * as io from "typeframe/io";
  import { fromZod } from "typeframe/zod";
  import * as z from "zod";

  export const Orders = schema({ id: "i64", note: "str?", placed: "datetime" });
  export const orders = Orders.fromRows([{ id: 1, note: "é", placed: new Date(0) }, { id: 2, note: null, placed: new Date(1) }]);

  export function firstOf<S extends { id: "i64" }>(frame: Frame<S>) {
    return frame.withColumns({ first: col("id").eq(1) });
  }

  export function mistake() {
    // @ts-expect-error no such column
    return orders.select("nope");
  }

  export async function checks() {
    const same = [];
    for (const [file, write, read] of [
      ["a.csv", io.writeCsv, io.readCsv],
      ["a.json", io.writeJson, io.readJson],
      ["a.arrow", io.writeArrow, io.readArrow],
      ["a.parquet", io.writeParquet, io.readParquet],
    ] as unknown as [string, typeof io.writeArrow, typeof io.readArrow][]) {
      await write(orders, file);
      same.push((await read(file, { schema: Orders })).equals(orders));
    }
    const Codecs = schema({ split: "f64?", prefixes: "str", lengths: "str", price: "str" });
    const error = await io.readParquet("a.csv").catch((error: unknown) => error);
    return {
      same,
      isDataError: error instanceof DataError,
      gzipped: (await io.readCsv("b.csv.gz")).toRows(),
      codecs: (await io.readParquet("codecs.parquet", { schema: Codecs })).height,
      zod: fromZod(z.object({ n: z.number().min(1) })).fromRows([{ n: 2 }]).toRows(),
      aot: Object.keys(aot).length > 0,
    };
  }`;

const EXPECTED = {
  same: [true, true, true, true],
  isDataError: true,
  gzipped: [{ n: 1 }],
  codecs: 24,
  zod: [{ n: 2 }],
  aot: true,
};

beforeAll(() => {
  mkdirSync(app());
  writeFileSync(app("package.json"), "{}");
  writeFileSync(app("uses.ts"), USES);
  writeFileSync(app("b.csv.gz"), gzipSync("n\n1\n"));
  // Its columns are compressed with Brotli, LZ4, zstd and snappy.
  copyFileSync(join(ROOT, "test/binary-io/files/encodings.parquet"), app("codecs.parquet"));
});

test.each([
  ["5.9", { module: "commonjs", moduleResolution: "node10", esModuleInterop: true }],
  ["7", { module: "node16", skipLibCheck: false }],
] as const)("TypeScript %s compiles a CommonJS project with %j, which runs", (version, options) => {
  const outDir = `out-${version}`;
  const emit = { noEmit: false, declaration: true, outDir, skipDefaultLibCheck: true };
  expect(typeCheck(app(), ["uses.ts"], version, { ...options, ...emit })).toEqual([]);
  expect(readFileSync(app(`${outDir}/uses.d.ts`), "utf8")).not.toMatch(/node_modules|\/dist\//);
  const program = `require("./${outDir}/uses.js").checks().then((found) => console.log(JSON.stringify(found)))`;
  expect(JSON.parse(node("-e", program))).toEqual(EXPECTED);
});

test("a frame from a CommonJS file is a frame to an ES module's compiler", () => {
  writeFileSync(
    app("both.mts"),
    `import { col, type Frame } from "typeframe";
    import { orders } from "./uses.js";
    export const ids: Frame<{ id: "i64" }> = orders.filter(col("id").gt(1)).select("id");`,
  );
  expect(typeCheck(app(), ["both.mts"], "7", { module: "node16" })).toEqual([]);
});

test("Jest runs with ts-jest's defaults, and no flag", () => {
  const compilerOptions = {
    strict: true,
    target: "es2022",
    module: "commonjs",
    skipLibCheck: true,
    types: ["jest", "node"],
  };
  writeFileSync(app("tsconfig.json"), JSON.stringify({ compilerOptions }));
  writeFileSync(app("jest.config.js"), 'module.exports = { preset: "ts-jest" };');
  writeFileSync(
    app("uses.test.ts"),
    `import { readFileSync } from "node:fs";
    import { pathToFileURL } from "node:url";
    import { readArrow, readCsv, readParquet, toArrow, toParquet } from "typeframe/io";
    import { checks, Orders, orders } from "./uses";
    test("every entry point", async () => expect(await checks()).toEqual(${JSON.stringify(EXPECTED)}));
    // Jest runs a test in a realm of its own, and Node's modules give values of the outer one.
    test("values from Node", async () => {
      const options = { schema: Orders };
      expect(await readParquet(Buffer.from(toParquet(orders)), options)).toEqual(orders);
      expect(await readArrow(new Blob([toArrow(orders)]), options)).toEqual(orders);
      expect(await readCsv(readFileSync("a.csv"), options)).toEqual(orders);
      expect(await readCsv(pathToFileURL("a.csv"), options)).toEqual(orders);
      expect(Orders.fromRows(structuredClone(orders.toRows()))).toEqual(orders);
    });`,
  );
  expect(node(join(ROOT, "node_modules/jest/bin/jest.js"), "--no-cache", "--runInBand")).toMatch(
    /Tests: +2 passed, 2 total/,
  );
});

test.each([
  ["requires", "const required = require(entry), imported = await import(entry)"],
  ["imports", "const imported = await import(entry), required = require(entry)"],
])("a program that %s first gets the very same exports the other way", (_, load) => {
  const program = `
    import { createRequire } from "node:module";
    const require = createRequire(import.meta.url);
    const differing = [];
    for (const entry of ${ENTRY_POINTS}) {
      ${load};
      const names = new Set([...Object.keys(required), ...Object.keys(imported)]);
      differing.push(...[...names].filter((name) => required[name] === undefined || required[name] !== imported[name]));
    }
    const { DataError, frame } = await import("typeframe");
    const io = require("typeframe/io");
    const [df, error] = [await io.readCsv(new Blob(["a\\n1"])), await io.readArrow(new Blob([])).catch((error) => error)];
    console.log(JSON.stringify([differing, df instanceof frame({ a: [1] }).constructor, error instanceof DataError]));`;
  expect(JSON.parse(run(program, ...AS_EARLY_NODE))).toEqual([[], true, true]);
});

test("a program that imports zod does not get its CommonJS copy as well", () => {
  const program = `
    import { createRequire } from "node:module";
    import { schema } from "typeframe";
    import { toZod } from "typeframe/zod";
    import * as z from "zod";
    const required = Object.keys(createRequire(import.meta.url).cache).filter((file) => file.includes("/node_modules/zod/"));
    console.log(JSON.stringify([toZod(schema({ a: "str" })).constructor === z.ZodObject, required]));`;
  expect(JSON.parse(run(program))).toEqual([true, []]);
});

test("a bundler takes the separate modules for require as for import", async () => {
  const contents =
    'import { DataError } from "typeframe"; console.log(DataError === require("typeframe").DataError);';
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: path() },
    bundle: true,
    format: "esm",
    write: false,
  });
  expect(outputFiles[0].text).not.toContain("dist/bundle/");
  expect(run(outputFiles[0].text)).toBe("true\n");
});

test("no module exports a variable, since the bundle's chunks take each import's value once", () => {
  const files = globSync("src/**/*.ts", { cwd: ROOT, absolute: true });
  expect(files.filter((file) => /^export (let|var) /m.test(readFileSync(file, "utf8")))).toEqual([]);
});
