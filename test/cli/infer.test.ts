import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { binary, float64, list, struct, tableFromArrays, tableToIPC } from "@uwdata/flechette";
import { ts } from "ts-morph";
import * as library from "typeframe";
import { enumOf, listOf, schema, structOf } from "typeframe";
import { toArrow, toCsv, toParquet } from "typeframe/io";
import { expect, test } from "vitest";
import { type Files, typeframe, workIn, write } from "./support.js";

workIn();

/** Runs the module that `infer` prints for `files`. */
async function inferred(files: Files, ...options: string[]): Promise<{ dtypes: unknown; stderr: string }> {
  write(files);
  const { status, stdout, stderr } = await typeframe(["infer", ...Object.keys(files), "-n", "S", ...options]);
  expect(status, stderr).toBe(0);
  const compilerOptions = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 };
  const { outputText, diagnostics } = ts.transpileModule(stdout, {
    compilerOptions,
    reportDiagnostics: true,
  });
  expect(diagnostics).toEqual([]);
  const exports: { S?: { dtypes: unknown } } = {};
  new Function("exports", "require", outputText)(exports, () => library);
  return { dtypes: exports.S!.dtypes, stderr };
}

test("files merge: dtypes widen, and a column that one lacks is nullable", async () => {
  const { dtypes, stderr } = await inferred({
    "a.csv": "n,at,only,late,mixed\n1,2026-01-02,x,,1\n",
    "b.csv.gz": gzipSync("n,at,late,mixed\n1.5,2026-01-02T03:04:05Z,7,true\n"),
  });
  expect(dtypes).toEqual({ n: "f64", at: "datetime", only: "str?", late: "i64?", mixed: "str" });
  expect(stderr).toContain("warning: column 'mixed' is i64 in a.csv but bool in b.csv.gz, so it becomes str");
  expect(stderr).toMatch(/note: .*'only'.*"missingColumns": "null"/);
});

test("formats merge too, with their structs", async () => {
  const Typed = schema({ id: "u32", size: "str", at: structOf({ x: "i64" }) });
  const typed = Typed.fromRows([{ id: 1, size: "S", at: { x: 1 } }]);
  const { dtypes } = await inferred({
    "a.arrow": toArrow(typed),
    "a.parquet": await toParquet(typed),
    "b.jsonl": '{"id":-1,"size":"XL","at":{"x":0.5,"y":true}}\n{"id":2,"size":"M","at":null}\n',
  });
  expect(dtypes).toEqual({ id: "i64", size: "str", at: structOf({ x: "f64", y: "bool?" }).nullable() });
});

test("arrays become lists on request, and their items merge", async () => {
  const files = {
    "a.jsonl": '{"id":1,"n":[1],"lines":[{"sku":"a","at":[[]]}],"tags":[]}',
    "b.jsonl": '{"id":2,"n":[0.5,null],"lines":[{"at":[[true]]}],"tags":["2026-01-31"]}',
  };
  expect((await inferred(files)).dtypes).toEqual({ id: "i64", n: "str", lines: "str", tags: "str" });
  expect((await inferred(files, "--arrays", "list")).dtypes).toEqual({
    id: "i64",
    n: listOf("f64?"),
    lines: listOf(structOf({ sku: "str?", at: listOf(listOf("bool")) })),
    tags: listOf("date"),
  });
});

test("scales and zones merge", async () => {
  const [at, zoned] = ["2026-01-31T00:00Z", "datetime[Asia/Tokyo]"] as const;
  const row = { net: 1, tax: 1, rate: 1, took: "1h", same: at, other: at, nets: [1] };
  const first = {
    net: "decimal[2]",
    tax: "i64",
    rate: "f64",
    took: "duration",
    same: zoned,
    other: zoned,
  } as const;
  const second = {
    ...first,
    net: "decimal[4]",
    tax: "decimal[1]",
    rate: "decimal[1]",
    other: "datetime",
  } as const;
  const { dtypes, stderr } = await inferred({
    "a.arrow": toArrow(schema({ ...first, nets: listOf("decimal[3]") }).fromRows([row])),
    "b.parquet": await toParquet(schema({ ...second, nets: listOf("decimal[2]") }).fromRows([row])),
  });
  expect(dtypes).toEqual({ ...second, rate: "f64", nets: listOf("decimal[3]") });
  expect(stderr).toContain("column 'rate' is decimal in b.parquet but has floats elsewhere");
});

test("a column that no dtype holds is left out, with a warning", async () => {
  const bytes = new Uint8Array(1);
  const table = tableFromArrays(
    { id: [1], tags: [[bytes]], at: [{ x: 0.5, path: bytes }] },
    { types: { tags: list(binary()), at: struct({ x: float64(), path: binary() }) } },
  );
  const { dtypes, stderr } = await inferred({ "lists.arrow": tableToIPC(table, { format: "file" })! });
  expect(dtypes).toEqual({ id: "i64", at: structOf({ x: "f64" }) });
  expect(stderr).toMatch(/column 'tags': it is left out.*\n.*column 'at.path': it is left out/);
});

test("a file with no rows does not make everything text", async () => {
  expect((await inferred({ "a.csv": "n,m\n", "b.csv": "n,m\n1,2\n" })).dtypes).toEqual({
    n: "i64",
    m: "i64",
  });
});

test("CSV names that a schema would match are one column, spelt as another format has it", async () => {
  const files = { "a.csv": "id ,Zip,a,A\n1,2,3,4\n", "b.csv": "ID,ZIP,a,A\n1,2,3,4\n" };
  expect((await inferred(files)).dtypes).toEqual({ id: "i64", Zip: "i64", a: "i64", A: "i64" });
  expect((await inferred({ "a.csv": "Zip\n1\n", "b.json": '[{"zip":1}]' })).dtypes).toEqual({ zip: "i64" });
});

test("merging rounds no integer, and takes a column of NA for nulls only beside values", async () => {
  const { dtypes, stderr } = await inferred({
    "a.csv": "long,gap,code\n9007199254740993,NA,NA\n",
    "b.csv": "long,gap,code\n0.5,7,US\n",
  });
  expect(dtypes).toEqual({ long: "str", gap: "i64?", code: "str" });
  expect(stderr).toContain("integers that a float would round");
});

test("advice names the command's own flags, and they work", async () => {
  const files = { "short.txt": "3/14/26\t-999\n3/15/26\t1\n" };
  expect((await inferred(files, "--no-header")).stderr).toContain("set --century-from");
  expect((await inferred({ "bare.csv": "1,2\n3,4\n" })).stderr).toContain("add --header or --no-header");
  const flags = "--no-header --delimiter tab --century-from 1950 --null-values=-999".split(" ");
  expect(await inferred(files, ...flags)).toEqual({
    dtypes: { column_1: "date", column_2: "i64?" },
    stderr: "",
  });
});

test("enums come from every row of every file, and only where values are few and repeat", async () => {
  const many = Array.from({ length: 70_000 }, (_, row) => `b,${row % 21}x\n`).join("");
  const files = { "a.csv": `few,many\n${many}a,0x\n`, "b.csv": "few,many,name\nc,0x,Ada\n,0x,Bo\n" };
  const few = enumOf("a", "b", "c").nullable();
  expect((await inferred(files, "--enums")).dtypes).toEqual({ few, many: "str", name: "str?" });
  expect((await inferred(files, "--max-enum-values", "2")).dtypes).toMatchObject({ few: "str?" });
  expect((await inferred(files)).dtypes).toMatchObject({ few: "str?" });
});

test("any name or value gives a valid module that has it exactly", async () => {
  const names = [
    "__proto__",
    "constructor",
    "class",
    "1",
    "a b",
    'q"',
    "\\",
    "*/",
    "${x}",
    "a\nb",
    "\u2028",
    "é",
    "\x1b[0m",
    "",
  ];
  const record = JSON.stringify(Object.fromEntries(names.map((name) => [name, name])));
  const { dtypes } = await inferred({ "odd.jsonl": `${record}\n${record}\n` }, "--enums");
  expect(new Map(Object.entries(dtypes as object))).toEqual(
    new Map(names.map((name) => [name, enumOf(name)])),
  );
  expect((await typeframe("infer odd.jsonl --enums")).stdout).not.toMatch(/[^\P{Cc}\n]/u);
});

test("the readers' options settle what a file leaves in doubt", async () => {
  const files = { "doubt.csv": "day;sum\n03/04/2026;1,5\n" };
  expect(await inferred(files)).toMatchObject({
    dtypes: { day: "str" },
    stderr: expect.stringContaining("'day'"),
  });
  expect((await inferred(files, "--date-order", "dmy")).dtypes).toEqual({ day: "date", sum: "f64" });
});

test.each([
  [["daily-orders-01.csv", "daily-orders-02.csv"], "DailyOrders"],
  [["flights-200k.csv"], "Flights"],
  [["2026.csv"], "Data"],
  [["row.csv"], "Data"],
])("the files %j give the name %s", async (files, name) => {
  write(Object.fromEntries(files.map((file) => [`names/${file}`, toCsv(library.frame({ a: [1] }))])));
  const { stdout } = await typeframe(["infer", `names/{${files.join(",")},none}`]);
  expect(stdout).toContain(`export const ${name} = schema(`);
});

test("a file is overwritten only with --force, and an input never", async () => {
  write({ "in.csv": "a\n1\n", "out/schema.ts": "mine" });
  expect(await typeframe("infer in.csv --out out/schema.ts")).toEqual({
    status: 2,
    stdout: "",
    stderr: "error: out/schema.ts already exists; add --force to overwrite it\n",
  });
  expect(readFileSync("out/schema.ts", "utf8")).toBe("mine");
  expect((await typeframe("infer in.csv --out out/schema.ts --force")).status).toBe(0);
  expect(readFileSync("out/schema.ts", "utf8")).toContain('a: "i64"');
  expect((await typeframe("infer in.csv --out ./in.csv --force")).status).toBe(2);
  expect(readFileSync("in.csv", "utf8")).toBe("a\n1\n");
});

test.each([
  ["infer none.csv", "none.csv: cannot read the file: no such file or directory"],
  ["infer none/*.csv", "no file matches none/*.csv"],
  ["infer good.csv --name 1st", '--name "1st" is not an identifier'],
  ["infer good.csv --name schema", '--name "schema" is a reserved name'],
  ["infer good.csv --delimiter ab", "delimiter must be one ASCII character"],
  ["infer good.csv --out good.csv/x.ts", "good.csv/x.ts: cannot write the file"],
  ["infer good.csv --out x.js", "--out must end in .ts"],
  ["infer cut.json", "cut.json, line 1: the file is truncated"],
])("%s exits 2 with one line", async (args, message) => {
  write({ "good.csv": "a\n1\n", "cut.json": '[{"a":' });
  const { status, stdout, stderr } = await typeframe(args);
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr.trimEnd().split("\n")).toEqual([expect.stringContaining(message)]);
});
