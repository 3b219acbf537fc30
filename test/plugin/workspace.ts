import { join } from "node:path";
import ts from "typescript";
import { decorate, type PluginOptions } from "../../src/ts-plugin/decorate.js";
import { ROOT } from "../support/packed.js";

export type Files = Readonly<Record<string, string>>;

const FOLDER = "/workspace/";

/** Every workspace shares what has been parsed of typeframe and the standard library. */
const registry = ts.createDocumentRegistry();
let versions = 0;

export const SETUP = `import { all, col, compile, corr, cs, duration, enumOf, expr, frame, listOf, lit, schema, struct, structOf, sum, when } from "typeframe";
import type { AsyncFrame, DynamicFrame, Expr, Frame, Row } from "typeframe";
`;

/** Some files in memory, open in a language service with the plugin. `¦` marks the cursor in each. */
export class Workspace {
  readonly plain: ts.LanguageService;
  readonly service: ts.LanguageService;
  readonly failures: string[] = [];
  readonly #files = new Map<string, { text: string; version: number; cursor: number }>();

  constructor(files: Files, options: PluginOptions = {}, compilerOptions: ts.CompilerOptions = {}) {
    this.write(files);
    const read = (file: string): string | undefined => this.#files.get(file)?.text ?? ts.sys.readFile(file);
    const settings = {
      strict: true,
      target: ts.ScriptTarget.ES2022,
      module: ts.ModuleKind.Preserve,
      lib: ["lib.es2023.d.ts"],
      types: [],
      paths: { typeframe: [join(ROOT, "src/index.ts")], "typeframe/io": [join(ROOT, "src/io/index.ts")] },
      ...compilerOptions,
    };
    this.plain = ts.createLanguageService(
      {
        getCompilationSettings: () => settings,
        getProjectVersion: () =>
          String(Math.max(...Array.from(this.#files.values(), ({ version }) => version))),
        getScriptFileNames: () => [...this.#files.keys()],
        getScriptVersion: (file) => String(this.#files.get(file)?.version ?? 0),
        getScriptSnapshot: (file) =>
          read(file) === undefined ? undefined : ts.ScriptSnapshot.fromString(read(file)!),
        getCurrentDirectory: () => FOLDER,
        getDefaultLibFileName: ts.getDefaultLibFilePath,
        fileExists: (file) => this.#files.has(file) || ts.sys.fileExists(file),
        readFile: read,
      },
      registry,
    );
    this.service = decorate(ts, this.plain, { log: (message) => this.failures.push(message), ...options });
  }

  write(files: Files): void {
    for (const [name, text] of Object.entries(files))
      this.#files.set(FOLDER + name, {
        text: text.replace("¦", ""),
        cursor: text.indexOf("¦"),
        version: ++versions,
      });
  }

  path(name: string): string {
    return FOLDER + name;
  }

  cursor(name: string): [path: string, position: number] {
    return [this.path(name), this.#files.get(this.path(name))!.cursor];
  }

  text(path: string): string {
    return this.#files.get(path)!.text;
  }

  textAt(path: string, { start, length }: ts.TextSpan): string {
    return this.text(path).slice(start, start + length);
  }

  /** The line of a span, with the span in «». */
  lineAt(path: string, { start, length }: ts.TextSpan): string {
    const text = this.text(path);
    const [before, after] = [
      text.slice(0, start).split("\n").at(-1),
      text.slice(start + length).split("\n")[0],
    ];
    return `${before}«${text.slice(start, start + length)}»${after}`.trim();
  }
}

export function changed(text: string, changes: readonly ts.TextChange[]): string {
  const backwards = changes.toSorted((a, b) => b.span.start - a.span.start);
  return backwards.reduce(
    (rest, { span, newText }) => rest.slice(0, span.start) + newText + rest.slice(span.start + span.length),
    text,
  );
}
