import { readFileSync, realpathSync } from "node:fs";
import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import { ts } from "ts-morph";
import { isCommonJs } from "./commonjs.js";
import type { Transpiled } from "./module-hooks.js";
import { shownPath } from "./paths.js";
import { UsageError } from "./usage-error.js";

const TYPESCRIPT = /(?<!\.d)\.(?:[cm]?ts|tsx)$/;

/** Transpiles `entry` and the TypeScript and JSON that it imports, by URL. */
export function transpileGraph(entry: string, tsconfig?: string): Map<string, Transpiled> {
  if (isCommonJs(entry)) return new Map([[pathToFileURL(entry).href, { imports: new Map() }]]);
  const options = optionsOf(tsconfig ?? ts.findConfigFile(dirname(entry), ts.sys.fileExists));
  const modules = new Map<string, Transpiled>();
  const files = new Set([entry]);
  for (const file of files) {
    const source = javaScriptOf(file, options);
    const imports = new Map<string, string>();
    for (const { fileName: specifier } of ts.preProcessFile(source).importedFiles) {
      const target = /^typeframe($|\/)/.test(specifier) ? undefined : fileOf(specifier, file, options);
      if (target === undefined) continue;
      imports.set(specifier, pathToFileURL(target).href);
      if (TYPESCRIPT.test(target) || target.endsWith(".json")) files.add(target);
    }
    modules.set(pathToFileURL(file).href, { source, imports });
  }
  return modules;
}

/** The project's own options, such as `paths`, except that the output is always an ES module for Node 20. */
function optionsOf(tsconfig: string | undefined): ts.CompilerOptions {
  const host = { ...ts.sys, readDirectory: () => [], onUnRecoverableConfigFileDiagnostic: () => {} };
  return {
    ...(tsconfig === undefined ? {} : ts.getParsedCommandLineOfConfigFile(tsconfig, {}, host)?.options),
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    resolveJsonModule: true,
    rewriteRelativeImportExtensions: false,
    importHelpers: false,
    sourceMap: false,
  };
}

function javaScriptOf(file: string, compilerOptions: ts.CompilerOptions): string {
  const text = readFileSync(file, "utf8").replace(/^\ufeff/, "");
  if (file.endsWith(".json")) return `export default JSON.parse(${JSON.stringify(text)});`;
  const fileName = file.replace(/\.[cm]([jt]s)$/, ".$1");
  const output = ts.transpileModule(text, { fileName, compilerOptions, reportDiagnostics: true });
  const mistake = output.diagnostics?.find((diagnostic) => diagnostic.file !== undefined);
  if (mistake === undefined) return output.outputText;
  const { line } = mistake.file!.getLineAndCharacterOfPosition(mistake.start!);
  const reason = ts.flattenDiagnosticMessageText(mistake.messageText, " ");
  throw new UsageError(`${shownPath(file)}:${line + 1}: ${reason}`);
}

/** Where an import leads, unless that is a built package, which Node resolves by its own rules. */
function fileOf(specifier: string, importer: string, options: ts.CompilerOptions): string | undefined {
  const found = ts.resolveModuleName(specifier, importer, options, ts.sys).resolvedModule;
  if (found === undefined || /\.d\.[cm]?ts$/.test(found.resolvedFileName)) return undefined;
  const file = realpathSync(found.resolvedFileName);
  return found.isExternalLibraryImport === true && !TYPESCRIPT.test(file) ? undefined : file;
}
