import { readFileSync } from "node:fs";
import { relative } from "node:path";
import ts from "typescript";
import type { Plugin } from "vite";
import { ROOT } from "../../scripts/manifest.js";

const ID = "virtual:declarations";
const PACKAGE = "/node_modules/typeframe";
const ENTRY_POINTS = ["src/index.ts", "src/io/index.ts"];

/** What a program in a worker can use. */
const LIBRARIES = ["es2023", "webworker"];

/** Gives the compiler in the page its files, by path: TypeScript's own declarations, and typeframe as if installed. */
export function declarations(): Plugin {
  return {
    name: "declarations",
    resolveId: (id) => (id === ID ? `\0${ID}` : null),
    load(id) {
      if (id !== `\0${ID}`) return null;
      return `export default ${JSON.stringify(Object.fromEntries([...libraryFiles(), ...packageFiles()]))};`;
    },
  };
}

function libraryFiles(): [string, string][] {
  const names = new Set(LIBRARIES);
  const files: [string, string][] = [];
  for (const name of names) {
    const text = readFileSync(`${ROOT}node_modules/typescript/lib/lib.${name}.d.ts`, "utf8");
    for (const { fileName } of ts.preProcessFile(text).libReferenceDirectives) names.add(fileName);
    files.push([`/lib/lib.${name}.d.ts`, text]);
  }
  return files;
}

function packageFiles(): [string, string][] {
  const config = ts.readConfigFile(`${ROOT}tsconfig.json`, ts.sys.readFile).config;
  const program = ts.createProgram(
    ENTRY_POINTS.map((path) => ROOT + path),
    {
      ...ts.parseJsonConfigFileContent(config, ts.sys, ROOT).options,
      noEmit: false,
      noCheck: true,
      declaration: true,
      emitDeclarationOnly: true,
    },
  );
  const exports = { ".": "./dist/index.js", "./io": "./dist/io/index.js" };
  const files: [string, string][] = [
    [`${PACKAGE}/package.json`, JSON.stringify({ name: "typeframe", type: "module", exports })],
  ];
  // Most of the source is reached by no declaration, so only what they import is emitted.
  const reached = new Set(program.getRootFileNames());
  for (const source of reached) {
    program.emit(program.getSourceFile(source), (path, text) => {
      files.push([`${PACKAGE}/dist/${relative(`${ROOT}src`, path).replaceAll("\\", "/")}`, text]);
      for (const { fileName } of ts.preProcessFile(text).importedFiles) {
        const found = ts.resolveModuleName(fileName, source, program.getCompilerOptions(), ts.sys);
        const resolved = found.resolvedModule!.resolvedFileName;
        if (fileName.startsWith(".")) reached.add(resolved);
        else if (fileName === "@standard-schema/spec") files.push(standardSchema(resolved));
      }
    });
  }
  return files;
}

function standardSchema(path: string): [string, string] {
  return ["/node_modules/@standard-schema/spec/index.d.ts", readFileSync(path, "utf8")];
}
