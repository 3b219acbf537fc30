import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { RELEASE } from "../compat/release.js";
import { installedProject } from "./installed.js";

const { run } = installedProject();

/** Every file that V8 is given while a program runs, whether by `import` or by `require`. */
function filesLoadedBy(program: string): string[] {
  const stdout = run(`
    import { Session } from "node:inspector";
    const [session, urls] = [new Session(), []];
    session.connect();
    session.on("Debugger.scriptParsed", ({ params }) => urls.push(params.url));
    session.post("Debugger.enable");
    ${program};
    console.log(JSON.stringify(urls));`);
  return JSON.parse(stdout).filter((url) => url.includes("/node_modules/"));
}

const textOf = (url: string): string => readFileSync(url.startsWith("file:") ? new URL(url) : url, "utf8");

/** Other packages, and the bundle's copies of them, each of which ends with its licence. */
function librariesLoadedBy(use: string): string[] {
  const files = filesLoadedBy(`
    const df = (await import("typeframe")).frame({ a: [1, 2] });
    const io = await import("typeframe/io");
    ${use}`);
  const names = files.flatMap((url) =>
    url.includes("/node_modules/typeframe/")
      ? Array.from(textOf(url).matchAll(/^\/\*! (?:@[^/]+\/)?(\S+) \d/gm), ([, name]) => name)
      : /.*\/node_modules\/(?:@[^/]+\/)?([^/]+)/.exec(url)[1],
  );
  return [...new Set(names)].sort();
}

const fixture = (name: string): string => JSON.stringify(join(RELEASE, "files", name));

test("importing typeframe loads a few files, all of its own bundle", () => {
  const files = filesLoadedBy('await import("typeframe")');
  expect(files.filter((url) => !url.includes("/typeframe/dist/bundle/"))).toEqual([]);
  expect(files.length).toBeGreaterThan(0);
  expect(files.length).toBeLessThan(20);
});

test.each([
  ["nothing", "", []],
  ["CSV", "await io.readCsv(new Blob([io.toCsv(df)]))", []],
  ["JSON", "await io.readJson(new Blob([io.toJson(df)]))", []],
  ["readArrow", `await io.readArrow(${fixture("file.arrow")})`, []],
  ["toArrow", "io.toArrow(df).subarray(0)", ["flechette", "wk-geojson"]],
  ["readParquet", `await io.readParquet(${fixture("uncompressed.parquet")})`, ["hyparquet"]],
  ["Snappy", "await io.readParquet(io.toParquet(df))", ["hyparquet", "hyparquet-writer"]],
  ["toParquet", "io.toParquet(df).subarray(0)", ["hyparquet", "hyparquet-writer"]],
])("typeframe/io loads only the libraries that it needs for %s", (_, use, libraries) => {
  expect(librariesLoadedBy(use)).toEqual(libraries);
});

test("reading Snappy detaches no buffer, which would slow every loop of the process", () => {
  const program = (more: string) => `
    (await import("node:v8")).setFlagsFromString("--trace-protector-invalidation");
    const [{ frame }, io] = [await import("typeframe"), await import("typeframe/io")];
    await io.readParquet(io.toParquet(frame({ a: Array.from({ length: 50000 }, (_, i) => i / 4) })));
    ${more}`;
  expect(run(program(""))).not.toContain("ArrayBufferDetaching");
  expect(run(program("new WebAssembly.Memory({ initial: 1 }).grow(1)"))).toContain("ArrayBufferDetaching");
});
