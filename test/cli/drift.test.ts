import { schema } from "typeframe";
import { toParquet } from "typeframe/io";
import { beforeAll, describe, expect, test } from "vitest";
import type { Report } from "../../src/cli/report/finding.js";
import { githubReport } from "../../src/cli/report/github.js";
import { textReport } from "../../src/cli/report/text.js";
import { readPage } from "../docs/pages.js";
import { packedProject } from "../support/packed.js";
import { checkAsJson, findingsIn, TSCONFIG, typeframe, workIn, write } from "./support.js";

workIn(packedProject);

const HEADER = "city,wind,rain,sky\n";
const HOSTILE = "x\n::error::forged\r::stop-commands::%0A##[error]\x1b[2J\x9b\u202e";
const weather = "src/schema.ts#Weather";

let report: Report;
const messagesIn = (file: string): string[] => findingsIn(report, file).map(({ message }) => message);
const plainText = (): string => textReport(report, (_style, plain) => plain);

beforeAll(async () => {
  const texts = schema({ city: "str", wind: "str", rain: "f64", sky: "str" });
  write({
    "tsconfig.json": TSCONFIG,
    "src/schema.ts": `import { enumOf, schema, structOf } from "typeframe";
      export const Weather = schema({ city: "str", wind: "f64", rain: "f64?", sky: enumOf("sun", "fog") });
      export const Places = schema({ at: structOf({ lat: "f64" }).nullable(), ["__proto__"]: "i64" });
      export const lat = Places.col("at").struct.field("lat");
      throw new Error("this module need not run");`,
    "typeframe.config.json": {
      data: [
        { files: ["data/*", "!data/draft*", "lost/*.csv"], schema: weather },
        { files: "lenient[1].csv", schema: weather, options: { missingColumns: "null", decimal: "," } },
        { files: "strict.csv", schema: weather, options: { extraColumns: "error" } },
        { files: "places*.jsonl", schema: "src/schema.ts#Places" },
      ],
    },
    "data/clean.csv": `${HEADER}Oslo,1.5,,sun\n`,
    "data/draft.csv": "nothing\nfits\n",
    "data/extra.csv": "city,wind,rain,sky,note\nOslo,1,2,sun,x\n",
    "data/late.csv": `${HEADER}${"Oslo,1,2,sun\n".repeat(70_000)}${",calm,2,hail\n".repeat(12)}`,
    "data/renamed.csv": "town,gust,rain_mm,sky\nOslo,1,2,sun\n",
    "data/moved.csv": "sky,gust,rain,town\nsun,1,2,Oslo\n",
    "data/replaced.csv": "city,checked,rain,sky\nOslo,true,2,sun\n",
    "data/ragged.csv": `${HEADER}Oslo,1,2,sun\nOslo,1,2,sun\nOslo,1\n`,
    "data/empty.csv": "",
    "data/empty.json": "",
    "data/header.csv": HEADER,
    "data/headless.csv": "Oslo,1.5,2,sun\n",
    "data/dry-1.csv": "city,wind,sky\nOslo,1,sun\n",
    "data/dry-2.jsonl": '{"city":"Oslo","wind":1,"sky":"sun"}',
    "data/skies.csv": `${HEADER}Oslo,1,2,Sun\n${"Oslo,1,2,snow\n".repeat(6)}Oslo,1,2,hail\n,1,2,sun\n`,
    "places-2.jsonl": '{"at":{"latitude":1,"depth":2},"__proto__":1}',
    "data/typed.parquet": await toParquet(
      texts.fromRows([{ city: "Oslo", wind: "calm", rain: 1, sky: "sun" }]),
    ),
    "data/hostile,1.csv": `city,wind,rain,sky,"${HOSTILE}"\nOslo,"${HOSTILE}",2,"${HOSTILE}",1\n`,
    "lenient[1].csv": "city;wind;sky\nOslo;1,500;sun\n",
    "strict.csv": "city,wind,rain,sky,note\nOslo,1,2,sun,x\n",
    "places.jsonl": '{"at":null,"__proto__":1}\n{"at":{"lat":"north"},"__proto__":2}\n',
  });
  report = await checkAsJson();
});

test("files that fit, by their entry's options, and files that are left out have no findings", () => {
  expect(["data/clean.csv", "data/draft.csv", "lenient[1].csv"].flatMap(messagesIn)).toEqual([]);
  expect(report.summary).toMatchObject({ sourceFiles: 1, dataFiles: 20 });
});

test("an extra column is a warning, unless the entry says otherwise", () => {
  expect(findingsIn(report, "data/extra.csv")).toMatchObject([{ kind: "extra-column", severity: "warning" }]);
  expect(findingsIn(report, "strict.csv")).toMatchObject([{ kind: "extra-column", severity: "error" }]);
});

test("every row is read, and problems are counted with their first lines", () => {
  const lines = [70_002, 70_003, 70_004, 70_005, 70_006];
  const examples = (value: string | null) => lines.map((line) => ({ line, value }));
  expect(findingsIn(report, "data/late.csv")).toMatchObject([
    { kind: "null", column: "city", count: 12, examples: examples(null) },
    { kind: "wrong-dtype", column: "wind", count: 12, examples: examples("calm") },
    { kind: "unknown-enum-value", column: "sky", count: 12, examples: examples("hail") },
  ]);
});

test("renames are told by name, position and dtype", () => {
  const renamesIn = (file: string) =>
    findingsIn(report, file).map((found) => `${found.column} ${found.suggestion}`);
  expect(renamesIn("data/renamed.csv")).toEqual(["city town", "wind gust", "rain rain_mm"]);
  expect(renamesIn("data/moved.csv")).toEqual(["city town", "wind gust"]);
  expect(messagesIn("data/replaced.csv")).toEqual([
    "column 'wind' is missing",
    "column 'checked' is not in the schema",
  ]);
});

test("a nullable column that is missing is an error in any format, and is told once", () => {
  for (const file of ["data/dry-1.csv", "data/dry-2.jsonl"])
    expect(findingsIn(report, file)).toMatchObject([{ kind: "missing-column", severity: "error" }]);
  expect(plainText()).toContain(
    "data/dry-1.csv:1: error: column 'rain' is missing\n  also in data/dry-2.jsonl\n\n",
  );
});

test("every value outside an enum is counted, and findings come in the order of their lines", () => {
  expect(findingsIn(report, "data/skies.csv").map(({ line }) => line)).toEqual([2, 10]);
  expect(findingsIn(report, "data/late.csv")[2].values).toEqual([{ value: "hail", count: 12 }]);
  expect(plainText()).toContain(`data/skies.csv:2: error: column 'sky' has 8 values outside its enum
  line 2: expected enum("sun", "fog"), found "Sun"; did you mean 'sun'?
  lines 3, 4, 5, 6: expected enum("sun", "fog"), found "snow"
  and 3 more; in all: "snow" (6), "Sun" (1), "hail" (1)
`);
});

test("a file with no rows or no header does not pass in silence, or for a set of renames", () => {
  expect(findingsIn(report, "data/header.csv")).toMatchObject([{ kind: "no-rows", severity: "warning" }]);
  expect(findingsIn(report, "data/empty.json")).toMatchObject([{ kind: "malformed", severity: "error" }]);
  expect(messagesIn("data/headless.csv")).toEqual([
    "the file has none of the schema's columns, only 'Oslo', '1.5', '2', 'sun'",
    expect.stringContaining("looks like data; set the option header: false"),
  ]);
});

test("a struct's fields are renamed and added like columns", () => {
  expect(findingsIn(report, "places-2.jsonl")).toMatchObject([
    { kind: "missing-column", column: "at.lat", struct: "at", suggestion: "at.latitude" },
    { kind: "extra-column", column: "at.depth", severity: "warning" },
  ]);
});

test("a file that is broken, and a pattern with no files, are errors", () => {
  expect(findingsIn(report, "data/ragged.csv")).toMatchObject([
    { kind: "malformed", severity: "error", line: 4 },
  ]);
  expect(findingsIn(report, "data/empty.csv")).toMatchObject([{ kind: "malformed", severity: "error" }]);
  expect(findingsIn(report, "typeframe.config.json")).toMatchObject([
    { kind: "no-files", severity: "error", message: "no file matches lost/*.csv" },
  ]);
});

test("other formats drift too, and a field's drift points at the uses of its struct", () => {
  expect(findingsIn(report, "data/typed.parquet")).toMatchObject([{ kind: "wrong-dtype", column: "wind" }]);
  expect(findingsIn(report, "places.jsonl")).toMatchObject([
    { kind: "wrong-dtype", column: "at.lat", line: 2, uses: [{ file: "src/schema.ts", line: 4 }] },
  ]);
});

describe("text from data", () => {
  const UNSAFE = /[^\P{Cc}\n]|\u202e|##\[/u;

  test("is exact in JSON once parsed, and harmless until then", async () => {
    write({ "hostile.json": { data: [{ files: "data/hostile*", schema: weather }] } });
    const { stdout } = await typeframe("check --config hostile.json --format json");
    expect(stdout).not.toMatch(UNSAFE);
    expect(JSON.parse(stdout).findings[0].examples[0].value).toBe(HOSTILE);
  });

  test("cannot reach a terminal raw, or start a line", () => {
    const text = plainText();
    expect(text).toContain("forged");
    expect(text).not.toMatch(UNSAFE);
    expect(text).not.toMatch(/^\s*::/m);
  });

  test("cannot forge a GitHub command", () => {
    const findings = findingsIn(report, "data/hostile,1.csv");
    const output = githubReport({ ...report, findings }, "..");
    expect(output).not.toMatch(UNSAFE);
    const commands = output.trimEnd().split("\n").slice(0, -1);
    expect(commands).toHaveLength(findings.length);
    for (const command of commands) {
      expect(command).toMatch(
        /^::(error|warning) file=typeframe-\w+\/data\/hostile%2C1\.csv,[^:]*::column '/,
      );
      expect(command).toContain("::stop-commands::%250A");
    }
  });
});

test("the JSON report is the one that docs/reference/command.md shows", async () => {
  write({
    "page/tsconfig.json": TSCONFIG,
    "page/typeframe.config.json": { data: [{ files: "data/*.csv", schema: weather }] },
    "page/src/schema.ts":
      'import { schema } from "typeframe"; export const Weather = schema({ wind: "f64" });',
    "page/src/rules.ts":
      'import { Weather } from "./schema.js";\nexport const windy = Weather.expr("wind > 10");',
    "page/data/weather.csv": "wind\n1.5\ncalm\n",
  });
  const shown = readPage("docs/reference/command.md").blocks.at(-1)!.lines.join("\n");
  const printed = JSON.stringify(await checkAsJson("page/typeframe.config.json"));
  expect(JSON.parse(printed.replaceAll('"page/', '"'))).toEqual(JSON.parse(shown));
});

test("schemas of money, time and lists, and those derived from them, are read without running", async () => {
  write({
    "bills/tsconfig.json": TSCONFIG,
    "bills/typeframe.config.json": {
      data: [
        { files: "*.jsonl", schema: "src/schema.ts#Bills", options: { arrays: "list" } },
        { files: "*.csv", schema: "src/schema.ts#Short", options: { header: false } },
      ],
    },
    "bills/src/schema.ts": `import { listOf, schema, structOf } from "typeframe";
      export const Bills = schema({ id: "i64", at: "datetime[Europe/Berlin]", lines: listOf(structOf({ net: "decimal[2]" })) });
      export const Short = Bills.omit("lines").pick("at", "id").extend({ took: "duration" });
      export const lines = Bills.query().explode("lines");
      throw new Error("this module need not run");`,
    "bills/a.jsonl": '{"id":1,"at":"2026-01-31 09:30","lines":[{"net":1.5},{"net":0.125}]}',
    "bills/a.csv": "2026-01-31 09:30,1,1h\n2026-03-29 02:30,2,13:45:00\n",
  });
  expect((await checkAsJson("bills/typeframe.config.json")).findings).toMatchObject([
    { kind: "wrong-dtype", column: "lines.net", struct: "lines", uses: [{ line: 3 }, { line: 4 }] },
    { kind: "wrong-dtype", column: "at", line: 2, count: 1 },
  ]);
});
