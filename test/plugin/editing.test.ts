import ts from "typescript";
import { afterEach, describe, expect, test } from "vitest";
import { decorate } from "../../src/ts-plugin/decorate.js";
import { changed, SETUP, Workspace } from "./workspace.js";

const SHARED = `${SETUP}
export const Weather = schema({
  city: "str", wind: "f64", "rain fall": "f64?", sky: enumOf("sun", "fog", "it's wet"), day: "date",
  tags: listOf("str"), place: structOf({ lat: "f64", lon: "f64" }),
});
export const weather = Weather.fromRows([]);
export const cities = schema({ town: "str", size: "i64" }).fromRows([]);
export declare const remote: AsyncFrame<{ id: "i64" }>, dynamic: DynamicFrame, limit: number;
export declare const optional: Expr | undefined, rules: Record<string, Expr>, flag: boolean;`;
const HEADER = `${SETUP}import { cities, dynamic, flag, limit, optional, remote, rules, Weather, weather } from "./shared";\n`;

const COLUMNS = ["city", "wind", "rain fall", "sky", "day", "tags", "place"];
const [TOWNS, SKIES] = [
  ["town", "size"],
  ["sun", "fog", "it's wet"],
];

/** Code, and all that is offered at its cursor. */
const OFFERS: [string, string[]][] = [
  ['weather.select(col("¦"))', COLUMNS],
  ['weather.filter(col("wind").gt(col("wi¦")).not())', COLUMNS],
  ['weather.withColumns({ a: col("wind", "¦").round(1) })', COLUMNS],
  ['weather.select(col("wind").sum().over("¦"))', COLUMNS],
  ['weather.select(col("wind").cumSum().over("city", { orderBy: ["¦"] }))', COLUMNS],
  ['weather.groupBy("city").agg(sum("¦"))', COLUMNS],
  ['weather.select(corr("wind", "¦"))', COLUMNS],
  ['weather.select(duration({ days: "¦" }))', COLUMNS],
  ['weather.drop(cs.byName("¦"))', COLUMNS],
  ['weather.select(all().exclude("¦"))', COLUMNS],
  ['weather.select(when(col("¦")).then(1))', COLUMNS],
  ['weather.select(() => { return [col("¦")]; })', COLUMNS],
  ['weather.select(["city", "¦"].map(col))', COLUMNS],
  ['weather.select(col("¦', COLUMNS],
  ['weather.select(expr("wind.sum().over(\'¦"))', COLUMNS],
  ['Weather.col("wind").sum().over("¦")', COLUMNS],
  ['Weather.withRules(({ col }) => ({ a: col("wind").isUnique().over("¦") }))', COLUMNS],
  ['compile(Weather, col("¦"))', COLUMNS],
  ['const rule = col("¦").gt(1), both = rule.not(); cities.filter(both)', TOWNS],
  ['function big() { return col("¦"); } cities.filter(big())', TOWNS],
  ['export const unused = col("¦")', COLUMNS],
  ['weather.join(cities, { leftOn: "city", rightOn: "¦" })', TOWNS],
  ['cities.select({ twice: col("size").mul(2) }).filter(col("¦"))', ["twice"]],
  ['remote.filter(col("¦"))', ["id"]],
  ['dynamic.filter(col("¦"))', []],
  ['weather.filter(col("sky").eq("¦"))', SKIES],
  ['weather.filter(col("sky").isIn(["sun", "¦"]))', SKIES],
  ['weather.select(col("place").struct.field("¦"))', ["lat", "lon"]],
  ['weather.filter(expr("sky == \'¦"))', SKIES],
  ["weather.filter(expr(\"wind > 1 && sky.first() != 's¦' && wind < 2\"))", SKIES],
  ["weather.filter(expr(\"sky.isIn(['sun', '¦'])\"))", SKIES],
  ["weather.filter(expr(\"city == '¦'\"))", []],
  ["weather.select(expr(\"place.struct.field('¦')\"))", ["lat", "lon"]],
  ["weather.select(expr(\"wind.rank({ method: '¦' })\"))", ["average", "min", "max", "dense", "ordinal"]],
  ['weather.select(expr("wind.rank({ ¦"))', ["method", "descending"]],
  ['weather.select(expr("wind ¦"))', []],
  ['import { readCsv } from "typeframe/io"; readCsv("a.csv", { schema: Weather, columns: ["¦"] })', COLUMNS],
];

/** Code, and what is offered at its cursor in the order in which an editor lists it. */
const ORDERS: [string, string[]][] = [
  ['weather.sort("¦")', COLUMNS],
  ['weather.filter(col("sky").ne("¦"))', SKIES],
  [
    'cities.withColumns({ z: lit(1), size: lit(2) }).withColumns(lit(1).alias("a")).sort("¦")',
    [...TOWNS, "z", "a"],
  ],
  [
    'const few = weather.select("sky", col("wind").abs(), expr("day.max()"), { a: "city" }); few.lazy().filter(({ col }) => col("¦"))',
    ["sky", "wind", "day", "a"],
  ],
  ['weather.select("sky", cs.startsWith("w", "c")).sort("¦")', ["sky", "city", "wind"]],
  ['cities.rename({ town: "where" }).withRowIndex("z").sort("¦")', ["z", "where", "size"]],
  ['cities.drop("town").withColumns({ town: lit(1) }).sort("¦")', ["size", "town"]],
  [
    'weather.groupBy("sky", "city").agg({ z: sum("wind") }, sum("wind")).sort("¦")',
    ["sky", "city", "z", "wind"],
  ],
  ['cities.join(cities.withColumns({ a: lit(1) }), { on: "town" }).sort("¦")', [...TOWNS, "size_right", "a"]],
  [
    'cities.join(weather.withColumns({ b: lit(1), a: lit(1) }), { how: "cross" }).sort("¦")',
    [...TOWNS, ...COLUMNS, "b", "a"],
  ],
];

/** A formula, some of what is offered, and some of what is not. */
const IN_FORMULAS: [string, string[], string[]][] = [
  ['"¦"', [...COLUMNS, "coalesce", "null"], ["sqrt"]],
  ['"(1 + ci¦) * 2"', COLUMNS, []],
  ["`${limit} < 2 &&\n ¦`", COLUMNS, []],
  ['"wind.¦"', ["sqrt", "sum", "alias", "name"], ["str", "dt", "wind"]],
  ['"1 < city.¦"', ["str", "isNull"], ["sqrt", "dt"]],
  ['"city.str.lenChars().¦"', ["sqrt"], ["str"]],
  ['"(day - day).dt.¦"', ["totalDays"], ["year"]],
  ['"day.dt.ye¦() > 1"', ["year"], ["totalDays", "sum"]],
  ["\"day.dt.truncate('¦')\"", ["1d", "1mo"], ["day"]],
  ["\"day.dt.offsetBy('¦')\"", ["1d", "1mo"], ["day"]],
  ['"tags.list.eval(element().¦"', ["str"], ["sqrt"]],
];

/** Code, the offer that is taken, and what that leaves. */
const TAKEN: [string, string, string][] = [
  ['weather.select(col("wi¦xx"))', "wind", 'weather.select(col("wind"))'],
  ['weather.select(expr("1 + r¦a + 2"))', "rain fall", "weather.select(expr(\"1 + col('rain fall') + 2\"))"],
  ["weather.select(expr('¦'))", "rain fall", "weather.select(expr('col(\"rain fall\")'))"],
  [
    "weather.select(expr('city == \\'\\u{1F600}\\' && w¦'))",
    "wind",
    "weather.select(expr('city == \\'\\u{1F600}\\' && wind'))",
  ],
  ["weather.select(expr(\"sky == 'i¦'\"))", "it's wet", "weather.select(expr(\"sky == 'it\\\\'s wet'\"))"],
];

const unknown = (name: string, nearest: string): string =>
  `unknown column '${name}'; did you mean '${nearest}'?`;
const truthy = (outcome: string): string => `an expression is always truthy, so ${outcome}`;

/** Code with what is marked in «», what is said, and what the fix puts there. */
const ERRORS: [string, string, string?][] = [
  ['weather.select(col("«wnd»").add(1))', unknown("wnd", "wind"), "wind"],
  ['weather.filter(col("city").eq("wnd").and(col("«wnd»").gt(1)))', unknown("wnd", "wind"), "wind"],
  ['weather.filter(({ col }) => col("«skyy»").isNull())', unknown("skyy", "sky"), "sky"],
  ["weather.filter(expr(\"city == 'wnd' && «wnd» > 1\"))", unknown("wnd", "wind"), "wind"],
  ['Weather.expr("1 + «rainfall»")', unknown("rainfall", "rain fall"), "col('rain fall')"],
  ['weather.rename({ «rainfall»: "rain" })', unknown("rainfall", "rain fall"), '"rain fall"'],
  ['weather.join(cities, { leftOn: "city", rightOn: "«twon»" })', unknown("twon", "town"), "town"],
  [
    'weather.filter(col("sky").eq("«fogg»"))',
    "'fogg' is not a value of the enum; did you mean 'fog'?",
    "fog",
  ],
  [
    "weather.filter(expr(\"sky == '«snu»'\"))",
    "'snu' is not a value of the enum; did you mean 'sun'?",
    "sun",
  ],
  [
    'weather.select(col("place").struct.field("«latt»"))',
    "unknown struct field 'latt'; did you mean 'lat'?",
    "lat",
  ],
  ['weather.select(expr("wind.«sqrtt»()"))', "unknown method 'sqrtt'; did you mean 'sqrt'?", "sqrt"],
  ['weather.select(expr("day.«dt.yaer»()"))', "unknown method 'dt.yaer'; did you mean 'dt.year'?", "dt.year"],
  ['weather.select(expr("wind * 2 «+» city"))', "cannot add f64 and str"],
  ['weather.select(expr("wind + «*» 2"))', "expected a value at character 8"],
  ['weather.select(col("wind").mul(2).«add»(col("city")))', "cannot add f64 and str"],
  ['Weather.col("rain fall").gt(1).«sqrt»()', "cannot use sqrt on bool?"],
  ['weather.filter(col("wind").«gte»(1))', "there is no gte: write ge", "ge"],
];

/** Code with what is marked in «», what is said, and the code after the fix. */
const WARNINGS: [string, string, string?][] = [
  [
    'weather.filter(col("wind").gt(1) «&&» col("city").eq("a"))',
    truthy("&& drops its left side: use .and()"),
    'weather.filter(col("wind").gt(1).and(col("city").eq("a")))',
  ],
  [
    'const a = expr("wind > 1"); a «||» col("b")',
    truthy("|| drops its right side: use .or()"),
    'const a = expr("wind > 1"); a.or(col("b"))',
  ],
  ['col("wind") «??» 0', truthy("?? drops its right side: use .fillNull()"), 'col("wind").fillNull(0)'],
  [
    'const b = «!»col("wind").gt(1)',
    truthy("! always gives false: use .not()"),
    'const b = col("wind").gt(1).not()',
  ],
  ['«col("wind").gt(1)» ? 1 : 2', truthy("?: always takes its first branch: use when().then().otherwise()")],
  [
    "(e: Expr) => { if (flag && «e») return; }",
    truthy("this test looks at no row: use filter(), or when().then().otherwise()"),
  ],
  [
    'col("wind").«eq(null)»',
    ".eq(null) is null in every row, so it is never true: use .isNull()",
    'col("wind").isNull()',
  ],
  [
    'expr("wind.«ne(null)»")',
    ".ne(null) is null in every row, so it is never true: use .isNotNull()",
    'expr("wind.isNotNull()")',
  ],
];

const HARMLESS = `
if (optional) weather.filter(optional && optional.not(), optional ?? col("wind").gt(1));
const chosen = optional || (!optional && flag ? lit(true) : undefined);
const rule = rules[String(limit)], { calm } = rules, [first] = Object.values(rules);
if (!rule || !calm || !first || !rules.windy || optional?.not()) flag && col("wind");
let later: Expr | undefined = col("wind");
if (later) expr("wind == null");
({ eq: (value: null) => value }).eq(null);
type Bad<Text> = { text: Text };`;

const HOVERS: [string, string][] = [
  ['weather.select(col("wi¦nd"))', "(column) wind: f64"],
  ['weather.sort("¦rain fall")', '(column) "rain fall": f64?'],
  ['weather.filter(expr("1 < 2 && s¦ky.isNull()"))', '(column) sky: enum("sun", "fog", "it\'s wet")'],
  ['weather.select(expr("wind ¦> 1"))', "(operator) >: bool"],
  ['weather.select(expr("day.dt.ye¦ar()"))', "(method) dt.year: i64"],
  ['weather.withColumns({ wi¦nd: col("wind").gt(1) })', "(column) wind: bool"],
  ['weather.select(col("wind").gt(1).alias("wi¦ndy"))', "(column) windy: bool"],
  ['cities.groupBy({ bi¦g: col("size").gt(1) }).len()', "(column) big: bool"],
  ['cities.cast({ si¦ze: "f64" })', "(column) size: i64"],
  [
    'cities.withCol¦umns({ big: col("size").gt(1) })',
    "withColumns(…): Frame<{ town: str; size: i64; big: bool; }>",
  ],
  ["remote.head().col¦lect()", "collect(…): Promise<Frame<{ id: i64; }>>"],
  ["dynamic.he¦ad()", "head(…): Frame<Dtypes>"],
];

const STEPS = `cities
  .withColumns({ big: col("size").gt(1), size: col("size").div(2) })
  .filter("big")
  .drop("town")`;

const cases = [
  OFFERS,
  ORDERS,
  IN_FORMULAS.map(([text]) => [`weather.select(expr(${text}))`]),
  TAKEN,
  ERRORS,
  WARNINGS,
  HOVERS,
];
const sources = [...cases.flat().map(([code]) => code as string), HARMLESS, STEPS];
const nameOf = (code: string): string => `case${sources.indexOf(code)}.ts`;
const unmarked = (code: string): string => HEADER + code.replace(/[«»]/g, "");

const workspace = new Workspace(
  { "shared.ts": SHARED, ...Object.fromEntries(sources.map((code) => [nameOf(code), unmarked(code)])) },
  { inlayHints: true },
);
const { service } = workspace;

afterEach(() => expect(workspace.failures).toEqual([]));

describe("completion", () => {
  const entriesAt = (code: string) =>
    service.getCompletionsAtPosition(...workspace.cursor(nameOf(code)), {})?.entries ?? [];
  const namesAt = (code: string) => entriesAt(code).map(({ name }) => name);

  test.each(OFFERS)("%s", (code, names) => expect(namesAt(code).sort()).toEqual(names.toSorted()));

  test.each(ORDERS)("in order: %s", (code, names) => {
    const listed = entriesAt(code).toSorted(
      (a, b) => a.sortText.localeCompare(b.sortText) || a.name.localeCompare(b.name),
    );
    expect(listed.map(({ name }) => name)).toEqual(names);
  });

  test.each(IN_FORMULAS)("in the formula %s", (text, offered, withheld) => {
    const names = namesAt(`weather.select(expr(${text}))`);
    expect(names).toEqual(expect.arrayContaining(offered));
    expect(names.filter((name) => withheld.includes(name))).toEqual([]);
  });

  test.each(TAKEN)("%s takes %s", (code, name, result) => {
    const { replacementSpan, insertText = name } = entriesAt(code).find((entry) => entry.name === name)!;
    const text = workspace.text(workspace.path(nameOf(code)));
    expect(changed(text, [{ span: replacementSpan!, newText: insertText }])).toBe(HEADER + result);
  });

  test("a column comes with its dtype", () => {
    const [[code]] = OFFERS;
    expect(entriesAt(code).find(({ name }) => name === "rain fall")!.labelDetails).toEqual({
      description: "f64?",
    });
    const details = service.getCompletionEntryDetails(
      ...workspace.cursor(nameOf(code)),
      "wind",
      {},
      undefined,
      {},
      undefined,
    );
    expect(ts.displayPartsToString(details!.displayParts)).toBe("wind: f64");
  });
});

describe("diagnostics", () => {
  function findingsIn(code: string) {
    const path = workspace.path(nameOf(code));
    return service
      .getSemanticDiagnostics(path)
      .map(({ start, length, code: errorCode, messageText, category }) => {
        const fixes = service.getCodeFixesAtPosition(path, start!, start! + length!, [errorCode], {}, {});
        if (fixes.length > 0) expect(ts.getSupportedCodeFixes()).toContain(String(errorCode));
        return {
          marked: workspace.lineAt(path, { start: start!, length: length! }),
          message: messageText,
          category: ts.DiagnosticCategory[category],
          fixed: fixes.map(({ changes }) =>
            changed(workspace.text(path), changes[0].textChanges).slice(HEADER.length),
          ),
        };
      });
  }

  test.each(ERRORS)("%s", (marked, message, mended) => {
    const fixed = mended === undefined ? [] : [marked.replace(/«.*»/, mended)];
    expect(findingsIn(marked)).toEqual([{ marked, message, category: "Error", fixed }]);
  });

  test.each(WARNINGS)("%s", (marked, message, fixed) => {
    expect(findingsIn(marked)).toEqual([
      { marked, message, category: "Warning", fixed: fixed ? [fixed] : [] },
    ]);
  });

  test("a test of what may be absent is no mistake", () => expect(findingsIn(HARMLESS)).toEqual([]));
});

describe("hover", () => {
  const infoAt = (code: string) => service.getQuickInfoAtPosition(...workspace.cursor(nameOf(code)))!;

  test.each(HOVERS)("%s", (code, text) => {
    expect(ts.displayPartsToString(infoAt(code).displayParts).replace(/\n\s*/g, " ")).toBe(text);
  });

  test("a verb keeps its documentation", () => {
    const [code] = HOVERS.find(([each]) => each.includes("withCol¦"))!;
    expect(ts.displayPartsToString(infoAt(code).documentation)).toContain("Adds columns");
  });
});

test("inlay hints show what each step changes, if they are asked for", () => {
  const path = workspace.path(nameOf(STEPS));
  const all = { start: 0, length: workspace.text(path).length };
  const hints = service
    .provideInlayHints(path, all, {})
    .map(({ position, text }) => [workspace.lineAt(path, { start: position, length: 0 }).slice(-8), text]);
  expect(hints).toEqual([
    ['town")«»', "−town"],
    ["(2) })«»", "size: f64, +big: bool"],
  ]);
  expect(decorate(ts, workspace.plain).provideInlayHints(path, all, {})).toEqual([]);
});

describe("when the plugin fails", () => {
  const path = workspace.path(nameOf(ERRORS[0][0]));
  const throwing = (error: unknown, log: (message: string) => void) =>
    decorate(
      ts,
      {
        ...workspace.plain,
        getProgram: () => {
          throw error;
        },
      },
      { log },
    );

  test("TypeScript's answer stands, and the failure is logged", () => {
    const log: string[] = [];
    const diagnostics = throwing(new Error("broken"), (message) => log.push(message)).getSemanticDiagnostics(
      path,
    );
    expect(diagnostics.map(({ messageText }) => messageText)).toEqual(
      workspace.plain.getSemanticDiagnostics(path).map(({ messageText }) => messageText),
    );
    expect(diagnostics).toHaveLength(1);
    expect(log).toEqual([expect.stringContaining("Error: broken")]);
  });

  test("a cancellation is no failure", () => {
    const cancelled = throwing(new ts.OperationCanceledException(), () => expect.unreachable());
    expect(() => cancelled.getSemanticDiagnostics(path)).toThrow(ts.OperationCanceledException);
  });
});
