import { mkdirSync, readFileSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import type ts from "typescript";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { packedProject, ROOT } from "../support/packed.js";
import { Server } from "./tsserver.js";

type Span = ts.server.protocol.TextSpan;

const compilerOptions = {
  strict: true,
  composite: true,
  module: "nodenext",
  lib: ["es2022"],
  types: [],
  skipLibCheck: true,
  plugins: [{ name: "typeframe/ts-plugin", inlayHints: true }],
};

/** Two projects of a workspace. The schema's module would end the server if it were ever run. */
const FILES = {
  "tsconfig.json": JSON.stringify({ files: [], references: [{ path: "model" }, { path: "app" }] }),
  "model/tsconfig.json": JSON.stringify({ compilerOptions }),
  "app/tsconfig.json": JSON.stringify({ compilerOptions, references: [{ path: "../model" }] }),
  "model/schema.ts": `import { enumOf, schema } from "typeframe";
declare const process: { exit(): void };
process.exit();
export const Weather = schema({ wind: "f64", sky: enumOf("sun", "fog") });
export const Turbines = schema({ wind: "f64" });`,
  "app/report.ts": `import { col, expr } from "typeframe";
import { Turbines, Weather } from "../model/schema.js";
const weather = Weather.fromRows([{ wind: 1, sky: "sun" }]);
const windy = weather.filter(expr("sky == 'sun' && wind.abs() > 5"));
const { wind } = windy.withColumns({ calm: col("wind").lt(9) }).row(0);
weather.join(Turbines.fromRows([]), { on: "wind" });`,
  "app/mistakes.ts": `import { col, expr, frame } from "typeframe";
frame({ rain: [1] }).filter(expr("1 < rian"));
export const both = col("a").gt(1) && col("b").gt(1);`,
};

describe.each(["typescript-5", "typescript"])("the tsserver of %s", (compiler) => {
  let project: string;
  let server: Server;

  beforeAll(async () => {
    project = realpathSync(packedProject());
    symlinkSync(join(ROOT, "node_modules", compiler), join(project, "node_modules/typescript"), "junction");
    for (const [name, text] of Object.entries(FILES)) {
      mkdirSync(dirname(join(project, name)), { recursive: true });
      writeFileSync(join(project, name), text);
    }
    server = new Server(project);
    const preferences = {
      providePrefixAndSuffixTextForRename: true,
      useLabelDetailsInCompletionEntries: true,
    };
    await server.ask("configure", { preferences });
    await server.ask("updateOpen", {
      openFiles: [{ file: join(project, "app/report.ts") }, { file: join(project, "app/mistakes.ts") }],
    });
  });

  afterAll(async () => {
    await server.stop();
    rmSync(project, { recursive: true });
  });

  /** The place just after the first `text` in a file. */
  function after(text: string, name: keyof typeof FILES = "app/report.ts") {
    const lines = FILES[name].slice(0, FILES[name].indexOf(text) + text.length).split("\n");
    return { file: join(project, name), line: lines.length, offset: lines.at(-1)!.length + 1 };
  }

  const textOf = (file: string, { start, end }: Span): string => {
    const lines = readFileSync(file, "utf8").split("\n");
    return lines[start.line - 1].slice(start.offset - 1, end.offset - 1);
  };
  const placeOf = (span: Span & { file: string }): string =>
    `${relative(project, span.file)}:${span.start.line} ${textOf(span.file, span)}`;

  async function offered(text: string): Promise<string[]> {
    const { entries } = await server.ask<ts.server.protocol.CompletionInfo>("completionInfo", after(text));
    return entries.map(({ name, labelDetails }) => [name, labelDetails?.description ?? []].flat().join(": "));
  }

  test("completes columns with their dtypes, and a formula's methods and enum values", async () => {
    expect((await offered('calm: col("')).sort()).toEqual(['sky: enum("sun", "fog")', "wind: f64"]);
    expect(await offered("sky == '")).toEqual(["sun", "fog"]);
    expect(await offered("&& wind.")).toContain("sqrt");
    expect(await offered("const windy = weather.")).toContain("groupBy");
  });

  test("shows a mistake as its sentence, mends it, and warns", async () => {
    const file = join(project, "app/mistakes.ts");
    const found = await server.ask<ts.server.protocol.Diagnostic[]>("semanticDiagnosticsSync", { file });
    expect(found.map((each) => [each.category, textOf(file, each), each.text])).toEqual([
      ["error", "rian", "unknown column 'rian'; did you mean 'rain'?"],
      ["warning", "&&", "an expression is always truthy, so && drops its left side: use .and()"],
    ]);
    const [{ start, end, code }] = found;
    const range = {
      startLine: start.line,
      startOffset: start.offset,
      endLine: end.line,
      endOffset: end.offset,
    };
    expect(await server.ask("getCodeFixes", { file, ...range, errorCodes: [code] })).toMatchObject([
      { description: "Change to 'rain'", changes: [{ textChanges: [{ start, end, newText: "rain" }] }] },
    ]);
    expect(await server.ask("getSupportedCodeFixes")).toEqual(
      expect.arrayContaining(found.map((each) => String(each.code))),
    );
  });

  test("hovers and hints", async () => {
    expect(await server.ask("quickinfo", after("&& wi"))).toMatchObject({
      displayString: "(column) wind: f64",
    });
    expect(await server.ask("quickinfo", after(".withCol"))).toMatchObject({
      displayString: expect.stringContaining("  calm: bool;"),
    });
    const whole = { file: join(project, "app/report.ts"), start: 0, length: FILES["app/report.ts"].length };
    expect(await server.ask("provideInlayHints", whole)).toMatchObject([
      { text: "+calm: bool", position: { line: 5 } },
    ]);
  });

  test("finds a column's definition and references", async () => {
    const { definitions } = await server.ask<ts.server.protocol.DefinitionInfoAndBoundSpan>(
      "definitionAndBoundSpan",
      after("&& wi"),
    );
    expect(definitions.map(placeOf)).toEqual(["model/schema.ts:4 wind"]);
    const { refs } = await server.ask<ts.server.protocol.ReferencesResponseBody>(
      "references",
      after("&& wi"),
    );
    expect(refs.map(placeOf).sort()).toEqual([
      ...[3, 4, 5, 5, 6].map((line) => `app/report.ts:${line} wind`),
      "model/schema.ts:4 wind",
    ]);
  });

  test.each([
    ["&& wi", "app/report.ts"],
    ["schema({ wi", "model/schema.ts"],
  ] as const)("renames a column in both projects from %s", async (text, name) => {
    await server.ask("updateOpen", { openFiles: [{ file: join(project, name) }] });
    const { info, locs } = await server.ask<ts.server.protocol.RenameResponseBody>(
      "rename",
      after(text, name),
    );
    expect(info).toMatchObject({ canRename: true, displayName: "wind" });
    const changes = locs.flatMap(({ file, locs: spans }) =>
      spans.map(
        (span) => `${placeOf({ file, ...span })} → ${span.prefixText ?? ""}gust${span.suffixText ?? ""}`,
      ),
    );
    expect(changes.sort()).toEqual([
      "app/report.ts:3 wind → gust",
      "app/report.ts:4 wind → gust",
      "app/report.ts:5 wind → gust",
      "app/report.ts:5 wind → gust: wind",
      'app/report.ts:6 on: "wind" → leftOn: "gust", rightOn: "wind"',
      "model/schema.ts:4 wind → gust",
    ]);
  });
});
