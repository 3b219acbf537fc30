// It runs with the tests of the package, since `npm test` has no time for a search of a whole project.
import ts from "typescript";
import { afterEach, describe, expect, test } from "vitest";
import { RENAMES } from "./renames.js";
import { changed, type Files, SETUP, Workspace } from "./workspace.js";

const before = (text: string): string => SETUP + text.replaceAll("§", "wind").replace(/⟦(.*?)⇒.*?⟧/g, "$1");
const after = (text: string): string =>
  SETUP +
  text
    .replace("¦", "")
    .replaceAll("§", "gust")
    .replace(/⟦.*?⇒(.*?)⟧/g, "$1");

function filesOf(title: string, version: (text: string) => string): Files {
  const folder = Object.keys(RENAMES).indexOf(title);
  return Object.fromEntries(
    Object.entries(RENAMES[title]).map(([name, text]) => [`${folder}/${name}.ts`, version(text)]),
  );
}

/** What is done with a frame that has `heat`, and the selector that a rename would break. */
const SELECTORS: [code: string, selector: string, column?: string][] = [
  ['df.select(cs.startsWith("x", "he"))', 'cs.startsWith("x", "he")'],
  ['df.drop(cs.endsWith("at"))', 'cs.endsWith("at")'],
  ["df.select(cs.matches(/^H/i))", "cs.matches(/^H/i)"],
  ['df.select(cs.matches("^h"))', 'cs.matches("^h")'],
  ['const hot = cs.contains("ea"); df.select(all().exclude(hot))', 'cs.contains("ea")'],
  ['df.groupBy("id").agg(cs.numeric().intersect(cs.contains("ea")).sum())', 'cs.contains("ea")'],
  ['df.select(all().name.prefix("old_")).drop(cs.startsWith("old_h"))', 'cs.startsWith("old_h")', "old_heat"],
];

const OTHERS = {
  ...Object.fromEntries(
    SELECTORS.map(([code], i) => [`selector${i}.ts`, `const df = frame({ id: [1], ¦heat: [1] }); ${code};`]),
  ),
  "trail.ts": `import { Stations } from "./stations";
import { calm } from "./calm";
const df = Stations.fromRows([]).filter(calm).withColumns({ twice: expr("speed * 2") });
df.select("twice").row(0).twice;
df.groupBy("speed").len().sort("len");
schema({ speed: "f64" }).col("speed");
const plain = { speed: 1 };
plain.speed;`,
  "stations.ts": 'export const Stations = schema({ speed: "f64" });',
  "calm.ts": 'export const calm = col("speed").lt(1);',
  "built.d.ts": 'export declare const built: Frame<{ depth: "f64" }>;',
  "uses-built.ts": 'import { built } from "./built"; built.select("de¦pth");',
  "quoting.ts": `const df = frame({ ¦cost: [1] }).filter(expr("cost > col('cost')"));
const { cost } = df.row(0), again = df.row(0).cost + df.toRows()[0]?.cost;`,
};

let isCancelled = false;
const workspace = new Workspace(
  {
    ...Object.assign({}, ...Object.keys(RENAMES).map((title) => filesOf(title, before))),
    ...Object.fromEntries(Object.entries(OTHERS).map(([name, text]) => [name, SETUP + text])),
  },
  { isCancelled: () => isCancelled },
);
const { service } = workspace;

afterEach(() => expect(workspace.failures).toEqual([]));

/** The position just inside the last word of `text` in a file. */
function on(text: string, name = "trail.ts"): [string, number] {
  const path = workspace.path(name);
  return [path, workspace.text(path).indexOf(text) + text.length - 1];
}

const shown = (spans: readonly ts.DocumentSpan[] = []) =>
  spans.map(({ fileName, textSpan }) => workspace.lineAt(fileName, textSpan));

function renamed([path, position]: [string, number], name: string): Files {
  const locations = service.findRenameLocations(path, position, false, false, {
    providePrefixAndSuffixTextForRename: true,
  })!;
  return Object.fromEntries(
    [...new Set(locations.map(({ fileName }) => fileName))].map((file) => {
      const changes = locations
        .filter(({ fileName }) => fileName === file)
        .map(({ textSpan, prefixText = "", suffixText = "" }) => ({
          span: textSpan,
          newText: prefixText + name + suffixText,
        }));
      return [file.slice(workspace.path("").length), changed(workspace.text(file), changes)];
    }),
  );
}

test("a search ends when the editor gives it up", () => {
  isCancelled = true;
  expect(() => service.findReferences(...on("{ speed", "stations.ts"))).toThrow(
    ts.OperationCanceledException,
  );
  isCancelled = false;
});

describe("go to definition", () => {
  const SPEED = 'export const Stations = schema({ «speed»: "f64" });';
  const TWICE = 'const df = Stations.fromRows([]).filter(calm).withColumns({ «twice»: expr("speed * 2") });';
  test.each([
    ['expr("speed', "trail.ts", SPEED],
    ['col("speed', "calm.ts", SPEED],
    ['select("twice', "trail.ts", TWICE],
    ["row(0).twice", "trail.ts", TWICE],
    ['sort("len', "trail.ts", 'df.groupBy("speed").«len»().sort("len");'],
    ["plain.speed", "trail.ts", "const plain = { «speed»: 1 };"],
    ['select("depth', "uses-built.ts", 'export declare const built: Frame<{ «depth»: "f64" }>;'],
  ])("from %s", (text, file, line) => {
    expect(shown(service.getDefinitionAndBoundSpan(...on(text, file))?.definitions)).toEqual([line]);
  });
});

test("references leave out another schema's column", () => {
  expect(shown(service.findReferences(...on("{ speed", "stations.ts"))![0].references)).toEqual([
    'export const calm = col("«speed»").lt(1);',
    'export const Stations = schema({ «speed»: "f64" });',
    'const df = Stations.fromRows([]).filter(calm).withColumns({ twice: expr("«speed» * 2") });',
    'df.groupBy("«speed»").len().sort("len");',
  ]);
});

test("a free expression's column hovers as it is in the file that takes it", () => {
  expect(
    ts.displayPartsToString(service.getQuickInfoAtPosition(...on('col("speed', "calm.ts"))!.displayParts),
  ).toBe("(column) speed: f64");
});

describe("rename", () => {
  test.each(Object.keys(RENAMES))("%s", (title) => {
    const [name] = Object.entries(filesOf(title, before)).find(([, text]) => text.includes("¦"))!;
    expect(service.getRenameInfo(...workspace.cursor(name), {})).toMatchObject({
      canRename: true,
      displayName: "wind",
    });
    expect(renamed(workspace.cursor(name), "gust")).toEqual(filesOf(title, after));
  });

  test.each([
    [
      'sort("len',
      "trail.ts",
      "The column 'len' cannot be renamed: len gives it that name, at trail.ts:7: name it there with alias or rename first.",
    ],
    [
      'select("depth',
      "uses-built.ts",
      "The column 'depth' cannot be renamed: it is declared in built.d.ts, which is not this project's source.",
    ],
  ])("is refused from %s", (text, file, localizedErrorMessage) => {
    expect(service.getRenameInfo(...on(text, file), {})).toEqual({ canRename: false, localizedErrorMessage });
  });

  test.each(SELECTORS)(
    "is refused where a selector goes by the name: %s",
    (code, selector, column = "heat") => {
      const file = `selector${SELECTORS.findIndex(([each]) => each === code)}.ts`;
      expect(service.getRenameInfo(...workspace.cursor(file), {})).toEqual({
        canRename: false,
        localizedErrorMessage: `The column 'heat' cannot be renamed: ${selector} may no longer match '${column}', at ${file}:3: write cs.byName there first.`,
      });
    },
  );

  test.each(['expr("cost', "col('cost", "row(0).cost"])("offers quoting at %s, if the user asks", (text) => {
    const [path, position] = on(text, "quoting.ts");
    const offered = (reason: ts.RefactorTriggerReason) =>
      service
        .getApplicableRefactors(path, position, {}, reason, "refactor.rewrite.column")
        .map(({ name }) => name);
    expect(offered("invoked")).toEqual(["typeframe-quote-column"]);
    expect(offered("implicit")).toEqual([]);
  });

  test("leaves each program compiling, also with a name that was quoted first", () => {
    const [path, position] = workspace.cursor("quoting.ts");
    const { name } = service
      .getApplicableRefactors(path, position, {}, "invoked", "refactor.rewrite.column")
      .at(-1)!;
    const [{ textChanges }] = service.getEditsForRefactor(path, {}, position, name, name, {})!.edits;
    const files = Object.assign({}, ...Object.keys(RENAMES).map((title) => filesOf(title, after)));
    workspace.write({ ...files, "quoting.ts": changed(workspace.text(path), textChanges) });
    expect(renamed([path, position + 1], "unit cost")["quoting.ts"])
      .toBe(`${SETUP}const df = frame({ "unit cost": [1] }).filter(expr("col('unit cost') > col('unit cost')"));
const { "unit cost": cost } = df.row(0), again = df.row(0)["unit cost"] + df.toRows()[0]?.["unit cost"];`);
    const errors = [...Object.keys(files), "quoting.ts"].flatMap((file) =>
      service.getSemanticDiagnostics(workspace.path(file)),
    );
    expect(
      errors.map(({ file, start, messageText }) => [
        workspace.lineAt(file!.fileName, { start: start!, length: 0 }),
        messageText,
      ]),
    ).toEqual([]);
  });
});
