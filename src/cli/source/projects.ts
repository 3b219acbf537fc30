import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve, sep } from "node:path";
import { Project, ts } from "ts-morph";
import { shownPath } from "../paths.js";
import { UsageError } from "../usage-error.js";
import { codeOf } from "./compiler.js";
import { type Member, workspaceOf } from "./workspace.js";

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
  disableSourceOfProjectReferenceRedirect: false,
  ignoreDeprecations: "6.0",
  // Our sentences are read from the compiler's messages.
  noErrorTruncation: true,
};

/**
 * A program for `tsconfig` and for each project that it refers to. Each checks its own files under its own options,
 * as with `tsc -b`, but reads the sources of the others in place of their outputs, so a build makes no difference.
 */
export function openPrograms(tsconfig: string): ts.Program[] {
  const members = workspaceOf([tsconfig], refuse);
  const hostFor = hostMaker(members);
  return members.flatMap(({ config, parsed }, index) => {
    if (parsed.fileNames.length === 0) return [];
    const defaults = usesTypeScript5(config) ? DEFAULTS_OF_5 : {};
    const options = { ...defaults, ...parsed.options, ...OVERRIDES };
    const projectReferences = builtBefore(parsed, members.slice(0, index));
    return ts.createProgram({
      rootNames: parsed.fileNames,
      options,
      projectReferences,
      host: hostFor(options),
    });
  });
}

function refuse(config: string, { messageText }: ts.Diagnostic): never {
  throw new UsageError(`${shownPath(config)}: ${ts.flattenDiagnosticMessageText(messageText, " ")}`);
}

/** The projects whose declarations `tsc -b` has written when it comes to this one, whether or not it refers to them. */
function builtBefore(project: ts.ParsedCommandLine, earlier: readonly Member[]): ts.ProjectReference[] {
  const own = new Set(project.fileNames);
  const named = new Set(
    project.projectReferences?.map((one) => resolve(ts.resolveProjectReferencePath(one))),
  );
  const isLibrary = ({ options, fileNames }: ts.ParsedCommandLine): boolean =>
    Boolean(options.composite || options.declaration) && !fileNames.some((file) => own.has(file));
  return earlier
    .filter(({ config, parsed }) => named.has(config) || isLibrary(parsed))
    .map(({ config }) => ({ path: config.replaceAll(sep, "/") }));
}

/**
 * The compiler's own host, with the standard library that ts-morph holds in memory. The program of a ts-morph
 * `Project` would not tell ES modules from CommonJS, and so would disagree with `tsc`.
 */
function hostMaker(members: readonly Member[]): (options: ts.CompilerOptions) => ts.CompilerHost {
  const libraries = new Project().getModuleResolutionHost();
  const configs = new Map(members.map(({ config, parsed }) => [config, parsed]));
  // Every project reads much the same declarations, so they are parsed once.
  const declarations = new Map<string, ts.SourceFile | undefined>();
  return (options) => {
    const host = ts.createCompilerHost(options, true);
    const { readFile, getSourceFile } = host;
    const getShared: typeof getSourceFile = (file, form, ...rest) => {
      if (!/\.d\.[cm]?ts$/.test(file)) return getSourceFile(file, form, ...rest);
      const key = JSON.stringify([file, form]);
      if (!declarations.has(key)) declarations.set(key, getSourceFile(file, form, ...rest));
      return declarations.get(key);
    };
    return Object.assign(host, {
      jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeErrors,
      getDefaultLibLocation: () => LIBRARY_FOLDER,
      getDefaultLibFileName: () => `${LIBRARY_FOLDER}/${ts.getDefaultLibFileName(options)}`,
      readFile: (file: string) =>
        file.startsWith(LIBRARY_FOLDER) ? libraries.readFile(file) : readFile(file),
      getSourceFile: getShared,
      getParsedCommandLine: (config: string) => configs.get(resolve(config)),
      useSourceOfProjectReferenceRedirect: () => true,
    });
  };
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
