import { beforeAll, expect, test } from "vitest";
import type { CodeFinding, Report } from "../../src/cli/report/finding.js";
import { textReport } from "../../src/cli/report/text.js";
import { packedProject } from "../support/packed.js";
import { checkAsJson, TSCONFIG, typeframe, workIn, write } from "./support.js";

workIn(packedProject);

const LONG = `a "quoted" é ${"and very long ".repeat(40)}name`;
const unknown = (name: string, nearest: string): string =>
  `unknown column '${name}'; did you mean '${nearest}'?`;

/** A line of code, what is said of it, and the part of it that is marked. */
const MISTAKES: [code: string, message: string, marked?: string][] = [
  ['weather.select(col("wnd").add(1));', unknown("wnd", "wind"), "wnd"],
  [
    'weather.rename({ wind: "speed" }).filter(({ col }) => col("sped").gt(1));',
    unknown("sped", "speed"),
    "sped",
  ],
  ['Weather.expr("rain > 0 && win");', unknown("win", "wind"), "win"],
  ['weather.filter(expr("wnid > 2"));', unknown("wnid", "wind"), "wnid"],
  ['weather.join(cities, { leftOn: "city", rightOn: "rain" });', unknown("rain", "ruin"), "rain"],
  ['weather.groupBy("city").agg({ total: col("rainn").sum() });', unknown("rainn", "rain"), "rainn"],
  ['weather.rename({ cty: "town" });', unknown("cty", "city"), "cty"],
  ['cities.select(Weather.col("rain"));', unknown("rain", "ruin"), "rain"],
  ['compile(Weather, col("ski"));', unknown("ski", "sky"), "ski"],
  [
    'weather.filter(col("sky").eq("fogg"));',
    "'fogg' is not a value of the enum; did you mean 'fog'?",
    "fogg",
  ],
  ['Weather.col("sky").eq("sunn");', "'sunn' is not a value of the enum; did you mean 'sun'?", "sunn"],
  ['weather.select(col("wind").add(col("city")));', "cannot add f64 and str", 'col("wind").add(col("city"))'],
  ['Weather.col("city").sum();', "cannot sum str"],
  [`cities.select("city").drop(${JSON.stringify(LONG)});`, unknown(LONG, "city")],
  [
    'col("wind") + col("rain");',
    "JavaScript's + does not work on an expression: use a method, such as .add(), or expr()",
  ],
  ['export const count: number = "many";', "Type 'string' is not assignable to type 'number'.", "count"],
];

const PRELUDE = `import { col, compile, enumOf, expr, schema } from "typeframe";
const Weather = schema({ city: "str", wind: "f64", rain: "f64?", sky: enumOf("sun", "fog") });
const [weather, cities] = [Weather.fromRows([]), schema({ city: "str", ruin: "str" }).fromRows([])];
`;

let report: Report;
beforeAll(async () => {
  write({
    "typeframe.config.json": {},
    "tsconfig.json": { files: [], references: [{ path: "./tsconfig.app.json" }] },
    "tsconfig.app.json": { ...TSCONFIG, compilerOptions: { ...TSCONFIG.compilerOptions, composite: true } },
    "src/mistakes.ts": PRELUDE + MISTAKES.map(([code]) => code).join("\n"),
  });
  report = await checkAsJson();
});

test.each(MISTAKES.map((mistake, index) => [index + 4, ...mistake] as const))(
  "line %i of a referenced project: %s",
  (line, code, message, marked) => {
    const findings = report.findings.filter((finding) => finding.line === line) as CodeFinding[];
    expect(findings.map((finding) => finding.message)).toEqual([message]);
    const [{ kind, character, length }] = findings;
    expect(kind).toBe(message.startsWith("Type ") ? "type-error" : "schema-error");
    if (marked !== undefined) expect(code.slice(character! - 1, character! - 1 + length!)).toBe(marked);
  },
);

test("what types cannot see is a warning, which does not fail the build", async () => {
  write({
    "warned/typeframe.config.json": {},
    "warned/tsconfig.json": TSCONFIG,
    "warned/src/rules.ts": `import { col } from "typeframe";
export const both = col("a").gt(1) && col("b").eq(null);`,
  });
  const { status, stdout } = await typeframe("check --config warned/typeframe.config.json --format json");
  const warning = { severity: "warning", kind: "expression-warning", file: "warned/src/rules.ts", line: 2 };
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({
    ok: true,
    summary: { errors: 0, warnings: 2 },
    findings: [
      { ...warning, code: "always-truthy", character: 36, length: 2 },
      { ...warning, code: "null-comparison", character: 48, length: 8 },
    ],
  });
});

test("the text has a code frame, whose mark allows for tabs and wide characters", () => {
  const frame = [
    { line: 9, text: "df" },
    { line: 10, text: '\t.select("風", "wnd")' },
  ];
  const finding = { ...(report.findings[0] as CodeFinding), line: 10, character: 16, length: 3, frame };
  expect(
    textReport({ ...report, findings: [finding] }, (_style, text) => text)
      .split("\n")
      .slice(0, 4),
  ).toEqual([
    "src/mistakes.ts:10:16: error: unknown column 'wnd'; did you mean 'wind'?",
    "   9 | df",
    '  10 |   .select("風", "wnd")',
    "     |                  ^^^",
  ]);
});

test("a project on TypeScript 5 keeps that version's defaults and options", async () => {
  const compilerOptions = {
    moduleResolution: "node",
    module: "commonjs",
    baseUrl: ".",
    outDir: "out",
    lib: ["es5"],
  };
  write({
    "old/typeframe.config.json": {},
    "old/tsconfig.json": { compilerOptions: { ...compilerOptions, typeRoots: ["types"] }, include: ["src"] },
    "old/node_modules/typescript/package.json": { name: "typescript", version: "5.9.3" },
    "old/types/host/index.d.ts": "declare const host: string;",
    "old/src/loose.ts": "export const greet = (name) => host + name;",
  });
  expect(await typeframe("check --config old/typeframe.config.json")).toEqual({
    status: 0,
    stdout: "No errors in 2 source files and 0 data files (0 rows).\n",
    stderr: "",
  });
});

test("ES modules and CommonJS are told apart, as tsc does", async () => {
  write({
    "mixed/typeframe.config.json": {},
    "mixed/tsconfig.json": TSCONFIG,
    "mixed/src/new/one.ts": "export const one = 1;",
    "mixed/src/new/two.ts": 'export { one } from "./one";',
    "mixed/src/old/package.json": { type: "commonjs" },
    "mixed/src/old/one.ts": "export const one = 1;",
    "mixed/src/old/two.ts": 'export { one } from "./one";',
  });
  const { findings } = await checkAsJson("mixed/typeframe.config.json");
  expect(findings).toMatchObject([{ file: "mixed/src/new/two.ts", code: "TS2835" }]);
});
