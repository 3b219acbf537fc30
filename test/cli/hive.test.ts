import { cpSync, renameSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { frame } from "typeframe";
import { toArrow, toCsv, toParquet } from "typeframe/io";
import { fromZod } from "typeframe/zod";
import { beforeAll, describe, expect, test } from "vitest";
import * as z from "zod";
import { auditPartitioned } from "../../src/cli/check/audit-partitioned.js";
import { filesMatching, shownPath } from "../../src/cli/paths.js";
import type { Report } from "../../src/cli/report/finding.js";
import { fieldsOf } from "../../src/dsl/schema.js";
import { partitionDtype, partitionOf } from "../../src/io/hive.js";
import { packedProject } from "../support/packed.js";
import { checkAsJson, TSCONFIG, typeframe, workIn, write } from "./support.js";

workIn(packedProject);

const SAMPLES = fileURLToPath(new URL("../binary-io/files", import.meta.url));
const rows = frame({ n: [1, 2] });
const FORMATS = {
  csv: toCsv(rows),
  jsonl: '{"n":1}\n{"n":2}\n',
  arrow: toArrow(rows),
  parquet: toParquet(rows),
};

test("a path's folders give keys and unescaped values", () => {
  const path =
    "a/k=1/my%20key=a%2Fb%20c+%C3%A9%25%3D/=x/p=100%/q=a=%FF/e=/z=__HIVE_DEFAULT_PARTITION__/k=2/f=1.csv";
  const expected = { k: "2", "my key": "a/b c+é%=", p: "100%", q: "a=%FF", e: "", z: null };
  expect(Object.fromEntries(partitionOf(path))).toEqual(expected);
});

test.each([
  [["2025", "-1", "9223372036854775807", null, "NULL"], "i64"],
  [["1", "1.5", "2.0", "1e+30", "1.0E-5", "nan"], "f64"],
  [["true", "False"], "bool"],
  [["2026-01-31"], "date"],
  [["2026-01-31", "2026-01-31 01:02:03.000000", "2026-01-31 01:02:03+00"], "datetime"],
  ...[["01", "12"], ["1.1", "1.10"], ["12e3"], ["nan"], ["1", ""], ["2026-02-30"], [null], ["NULL"]].map(
    (texts): [(string | null)[], string] => [texts, "str"],
  ),
  [["9223372036854775809"], "str"],
])("folders named %j are %s", (texts, dtype) => {
  expect(partitionDtype(texts)).toBe(dtype);
});

test.each([
  ["1", []],
  ["-1", [["refinement", "k", 2]]],
  ["x", [["wrong-dtype", "k", 1]]],
])("a schema's rules apply to the folder k=%s", async (k, expected) => {
  const schema = fromZod(z.strictObject({ n: z.int(), k: z.int().min(1) }));
  const file = `ruled/k=${k}/part.csv`;
  write({ [file]: FORMATS.csv });
  const { findings } = await auditPartitioned(file, partitionOf(file), fieldsOf(schema), { schema });
  expect(findings.map(({ kind, column, count }) => [kind, column, count])).toEqual(expected);
});

describe("infer and check", () => {
  const modules: Record<string, string> = {};
  let report: Report;
  const linesOf = (name: string): string[] => modules[name].match(/(?<=^ {2}).*(?=,$)/gm)!;
  const findingsUnder = (folder: string): string[] =>
    report.findings
      .filter(({ file }) => file.startsWith(`${folder}/`))
      .map(({ severity, kind, message }) => `${severity} ${kind}: ${message}`);

  beforeAll(async () => {
    cpSync(`${SAMPLES}/hive`, "hive", { recursive: true });
    cpSync(`${SAMPLES}/nanos.parquet`, "nanos/part.parquet");
    cpSync(`${SAMPLES}/int128.parquet`, "wide/w=97/part.parquet");
    for (const [extension, content] of Object.entries(FORMATS)) {
      for (const table of ["deep", "bad"]) {
        write({
          [`${table}/year=2025/day=2025-01-31/city=S%C3%A3o%20Paulo/part.${extension}`]: content,
          [`${table}/year=2026/day=__HIVE_DEFAULT_PARTITION__/city=Oslo/part.${extension}`]: content,
        });
      }
    }
    renameSync("bad/year=2026", "bad/year=soon");
    write({
      "deep/_SUCCESS": "",
      "deep/_temporary/0/part.csv": "other\nx\n",
      "deep/year=2025/.part.crc": "\0",
      "bad/year=__HIVE_DEFAULT_PARTITION__/day=2025-01-31/city=Oslo/part.csv": FORMATS.csv,
      "bad/year=2027/day=2025-01-31/city=Olso/part.csv": FORMATS.csv,
      "bad/year=2027/city=Oslo/part.csv": FORMATS.csv,
      "held/n=01/part.parquet": FORMATS.parquet,
      "held/n=02/part.csv": "other\nx\n",
      "head [less]/k=1/000000_0": "1,a\n2,b\n",
      "misnamed/n=one/part.parquet": FORMATS.parquet,
      "optional/k=one/part.csv": FORMATS.csv,
    });
    const commands = {
      hive: ["hive"],
      glob: ["hive/**/*.parquet", "-n", "Hive"],
      deep: ["deep/", "--enums"],
      held: ["held"],
      wide: ["wide"],
      headless: ["head [less]", "--no-header", "-n", "Headless"],
      nanos: ["nanos", "--sub-microseconds", "truncate"],
    };
    for (const [name, args] of Object.entries(commands)) {
      const { status, stdout, stderr } = await typeframe(["infer", ...args]);
      expect(status, stderr).toBe(0);
      write({ [`src/${name}.ts`]: (modules[name] = stdout) });
    }
    write({
      "tsconfig.json": TSCONFIG,
      "src/own.ts": `import { schema } from "typeframe";
        export const Plain = schema({ n: "i64" });
        export const Optional = schema({ n: "i64", k: "i64?" });`,
      "typeframe.config.json": {
        data: [
          { files: "hive", schema: "src/hive.ts#Hive", options: { extraColumns: "error" } },
          { files: "hive/*/*.parquet", schema: "src/own.ts#Plain", options: { extraColumns: "error" } },
          { files: ["deep", "bad/**"], schema: "src/deep.ts#Deep" },
          { files: "held", schema: "src/held.ts#Held", options: { missingColumns: "null" } },
          { files: "head [less]", schema: "src/headless.ts#Headless", options: { header: false } },
          { files: "nanos", schema: "src/nanos.ts#Nanos", options: { subMicroseconds: "truncate" } },
          { files: "misnamed", schema: "src/own.ts#Plain" },
          { files: "optional", schema: "src/own.ts#Optional", options: { missingColumns: "null" } },
        ],
      },
    });
    report = await checkAsJson();
  });

  test("infer takes columns from the folders' names, after the files' own", async () => {
    expect(linesOf("hive")).toEqual(['n: "i64"', 'region: "str"']);
    expect(modules.glob).toBe(modules.hive);
    expect(linesOf("deep")).toEqual([
      'n: "i64"',
      'year: "i64"',
      'day: "date?"',
      'city: enumOf("Oslo", "São Paulo")',
    ]);
    expect(linesOf("held")).toEqual(['n: "i64"', 'other: "str?"']);
    expect(linesOf("wide")).toEqual(['a: "i64"']);
    expect((await typeframe("infer hive")).stderr).toContain("from the folders' names: 'region'");
  });

  test("a folder's files are found from within it, and can be left out", async () => {
    const found = async (...args: Parameters<typeof filesMatching>) =>
      (await filesMatching(...args)).map(shownPath);
    const [eu, us] = ["EU", "US"].map((region) => `hive/region=${region}/part-0.parquet`);
    expect(await found("..", resolve("hive/region=EU"))).toEqual([eu, us]);
    for (const ignored of ["hive/region=US", "hive/region=US/**", "**/*=US/*"]) {
      expect(await found("hive", process.cwd(), [ignored])).toEqual([eu]);
    }
  });

  test("infer names the flag that reads nanoseconds", async () => {
    expect((await typeframe("infer nanos")).stderr).toContain('--sub-microseconds "truncate"');
    expect(linesOf("nanos")).toEqual(['t: "datetime"']);
  });

  test("check passes the files that a schema was inferred from, and a schema without the keys", () => {
    for (const folder of ["src", "hive", "deep", "held", "head [less]", "nanos"]) {
      expect(findingsUnder(folder)).toEqual([]);
    }
    expect(report.findings.filter(({ kind }) => kind === "no-files")).toEqual([]);
    expect(report.summary.dataFiles).toBe(29);
  });

  test("check finds a bad folder in every format", () => {
    expect(findingsUnder("bad/year=soon")).toEqual(
      Array(4).fill(`error wrong-dtype: column 'year': expected i64, found "soon" in the name of a folder`),
    );
    expect(findingsUnder("bad/year=2025")).toEqual([]);
    expect(findingsUnder("bad/year=__HIVE_DEFAULT_PARTITION__")).toEqual([
      "error null: column 'year': expected i64, found null in the name of a folder",
    ]);
    expect(findingsUnder("bad/year=2027")).toEqual([
      "error missing-column: column 'day' is missing",
      expect.stringMatching(/^error unknown-enum-value: column 'city'.*"Olso" in the name of a folder/),
    ]);
  });

  test("a file that fits by itself gets only a warning for a bad folder", () => {
    expect([...findingsUnder("misnamed"), ...findingsUnder("optional")]).toEqual([
      `warning reader-warning: column 'n': expected i64, found "one" in the name of a folder`,
      `warning reader-warning: column 'k': expected i64?, found "one" in the name of a folder`,
    ]);
  });
});
