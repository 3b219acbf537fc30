import ts from "typescript";
import files from "virtual:declarations";
import { decorate } from "../../../src/ts-plugin/decorate.js";

export const PROGRAM = "/program.ts";

const OPTIONS: ts.CompilerOptions = {
  strict: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  moduleDetection: ts.ModuleDetectionKind.Force,
  lib: Object.keys(files).flatMap((path) => (path.startsWith("/lib/") ? path.slice("/lib/".length) : [])),
  types: [],
};

const texts = new Map(Object.entries(files));
let version = 0;

const host: ts.LanguageServiceHost = {
  getCompilationSettings: () => OPTIONS,
  // The entry points are listed so that a quick fix can import from one that the program does not yet.
  getScriptFileNames: () => [
    PROGRAM,
    "/node_modules/typeframe/dist/index.d.ts",
    "/node_modules/typeframe/dist/io/index.d.ts",
  ],
  getScriptVersion: (path) => String(path === PROGRAM ? version : 0),
  getProjectVersion: () => String(version),
  getScriptSnapshot: (path) => (texts.has(path) ? ts.ScriptSnapshot.fromString(texts.get(path)!) : undefined),
  getCurrentDirectory: () => "/",
  getDefaultLibFileName: () => "/lib/lib.es5.d.ts",
  fileExists: (path) => texts.has(path),
  readFile: (path) => texts.get(path),
};

const service = decorate(ts, ts.createLanguageService(host), {});

/** TypeScript's language service with typeframe's plugin, for a project whose one program is `text`. */
export function serviceFor(text: string): ts.LanguageService {
  if (texts.get(PROGRAM) !== text) version++;
  texts.set(PROGRAM, text);
  return service;
}
