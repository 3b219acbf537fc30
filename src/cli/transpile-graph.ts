import { readFileSync, realpathSync } from "node:fs";
import { dirname, resolve, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { ts } from "ts-morph";
import { isCommonJs } from "./commonjs.js";
import type { Transpiled } from "./module-hooks.js";
import { shownPath } from "./paths.js";
import { Outputs } from "./source/outputs.js";
import { type Member, workspaceOf } from "./source/workspace.js";
import { UsageError } from "./usage-error.js";

const TYPESCRIPT = /(?<!\.d)\.(?:[cm]?ts|tsx)$/;

/**
 * Transpiles `entry` and the TypeScript and JSON that it imports, by URL. An import of a project's output leads to
 * its source, and each file goes by the options of its own project or, if it has none, by those of its importer.
 * @param tsconfigs the first is for `entry`; by default it is the nearest
 */
export function transpileGraph(entry: string, tsconfigs = nearestConfig(entry)): Map<string, Transpiled> {
  if (isCommonJs(entry)) return new Map([[pathToFileURL(entry).href, { imports: new Map() }]]);
  const members = workspaceOf(tsconfigs, () => {});
  const outputs = new Outputs(members);
  const first = members.find(({ config }) => config === resolve(tsconfigs[0]));
  const modules = new Map<string, Transpiled>();
  const files = new Map([[entry, first]]);
  for (const [file, inherited] of files) {
    const lists = (member?: Member): boolean =>
      member?.parsed.fileNames.includes(file.replaceAll(sep, "/")) === true;
    const owner = [inherited, ...members].find(lists) ?? inherited;
    const options = runningOptions(owner?.parsed.options);
    const source = javaScriptOf(file, options);
    const imports = new Map<string, string>();
    for (const { fileName: specifier } of ts.preProcessFile(source).importedFiles) {
      const target = /^typeframe($|\/)/.test(specifier)
        ? undefined
        : fileOf(specifier, file, options, outputs);
      if (target === undefined) continue;
      imports.set(specifier, pathToFileURL(target).href);
      if ((TYPESCRIPT.test(target) || target.endsWith(".json")) && !files.has(target))
        files.set(target, owner);
    }
    modules.set(pathToFileURL(file).href, { source, imports });
  }
  return modules;
}

function nearestConfig(file: string): readonly string[] {
  const found = ts.findConfigFile(dirname(file), ts.sys.fileExists);
  return found === undefined ? [] : [found];
}

/** A project's own options, such as `paths`, except that the output is always an ES module for Node 20. */
function runningOptions(own: ts.CompilerOptions | undefined): ts.CompilerOptions {
  return {
    ...own,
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

/** Where an import leads, unless that is a built package from outside the workspace, which Node resolves by its own rules. */
function fileOf(
  specifier: string,
  importer: string,
  options: ts.CompilerOptions,
  outputs: Outputs,
): string | undefined {
  const found = ts.resolveModuleName(specifier, importer, options, outputs.host).resolvedModule;
  if (found === undefined) return undefined;
  const source = outputs.sourceOf(found.resolvedFileName);
  if (source !== undefined) return realpathSync(source);
  if (/\.d\.[cm]?ts$/.test(found.resolvedFileName)) return undefined;
  const file = realpathSync(found.resolvedFileName);
  return found.isExternalLibraryImport === true && !TYPESCRIPT.test(file) ? undefined : file;
}
