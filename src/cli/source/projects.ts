import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { Project, ts } from "ts-morph";
import { shownPath } from "../paths.js";
import { UsageError } from "../usage-error.js";
import { codeOf } from "./compiler.js";

/** TypeScript 6 changed these defaults. A project that is on 5 must not fail for that. */
const DEFAULTS_OF_5: ts.CompilerOptions = {
  strict: false,
  types: ["*"],
  noUncheckedSideEffectImports: false,
};

const LIBRARY_FOLDER = "/node_modules/typescript/lib";

const OVERRIDES: ts.CompilerOptions = {
  noEmit: true,
  noCheck: false,
  ignoreDeprecations: "6.0",
  // Our sentences are read from the compiler's messages.
  noErrorTruncation: true,
};

/** A program for `tsconfig` and for each project that it refers to, which is read from its sources. */
export function openPrograms(tsconfig: string): ts.Program[] {
  const programs: ts.Program[] = [];
  const configs = new Set([resolve(tsconfig)]);
  for (const config of configs) {
    const { options, fileNames, projectReferences = [] } = parseConfig(config);
    for (const reference of projectReferences)
      configs.add(resolve(ts.resolveProjectReferencePath(reference)));
    if (fileNames.length === 0) continue;
    const defaults = usesTypeScript5(config) ? DEFAULTS_OF_5 : {};
    const merged = { ...defaults, ...options, ...OVERRIDES };
    programs.push(ts.createProgram(fileNames, merged, hostFor(merged)));
  }
  return programs;
}

/**
 * The compiler's own host, with the standard library that ts-morph holds in memory. The program of a ts-morph
 * `Project` would not tell ES modules from CommonJS, and so would disagree with `tsc`.
 */
function hostFor(options: ts.CompilerOptions): ts.CompilerHost {
  const host = ts.createCompilerHost(options, true);
  const { readFile } = host;
  const libraries = new Project().getModuleResolutionHost();
  return Object.assign(host, {
    jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeErrors,
    getDefaultLibLocation: () => LIBRARY_FOLDER,
    getDefaultLibFileName: () => `${LIBRARY_FOLDER}/${ts.getDefaultLibFileName(options)}`,
    readFile: (file: string) => (file.startsWith(LIBRARY_FOLDER) ? libraries.readFile(file) : readFile(file)),
  });
}

function parseConfig(file: string): ts.ParsedCommandLine {
  function refuse({ messageText }: ts.Diagnostic): never {
    throw new UsageError(`${shownPath(file)}: ${ts.flattenDiagnosticMessageText(messageText, " ")}`);
  }
  const parsed = ts.getParsedCommandLineOfConfigFile(
    file,
    {},
    { ...ts.sys, onUnRecoverableConfigFileDiagnostic: refuse },
  )!;
  ts.getConfigFileParsingDiagnostics(parsed).forEach(refuse);
  return parsed;
}

function usesTypeScript5(config: string): boolean {
  try {
    const manifest = readFileSync(createRequire(config).resolve("typescript/package.json"), "utf8");
    return (JSON.parse(manifest) as { version: string }).version.startsWith("5.");
  } catch {
    return false;
  }
}

/** The files that the project's authors wrote. */
export function ownFiles(program: ts.Program): { readonly fileName: string }[] {
  return codeOf(program).ownFiles();
}
