import type ts from "typescript";
import { append } from "../../core/groups.js";
import type { Code } from "../code.js";
import { ProjectIndex } from "../uses/project-index.js";

const known = new WeakMap<Code, Map<string, ProjectIndex>>();

/** The index of the files that bear on a column. Most columns have the same files, and so share one. */
export function indexFor(code: Code, column: string): ProjectIndex {
  const files = filesConcerning(code, column);
  const key = JSON.stringify(files.map(({ fileName }) => fileName));
  const byFiles = known.get(code) ?? known.set(code, new Map()).get(code)!;
  if (!byFiles.has(key)) byFiles.set(key, new ProjectIndex(code, files));
  return byFiles.get(key)!;
}

/** The project's files that may bear on a column: those that spell its name or reach typeframe by their imports. */
function filesConcerning(code: Code, column: string): ts.SourceFile[] {
  const importers = new Map<ts.SourceFile, ts.SourceFile[]>();
  const files = code.program.getSourceFiles().filter((file) => !code.isInTypeframe(file));
  for (const file of files) for (const imported of importsOf(code, file)) append(importers, imported, file);
  // The name alone also finds a `require` or an `import()`, of typeframe itself or in a type.
  const reaching = new Set(files.filter(({ text }) => text.includes("typeframe")));
  for (const [imported, users] of importers)
    if (code.isInTypeframe(imported)) for (const user of users) reaching.add(user);
  for (const file of reaching) for (const importer of importers.get(file) ?? []) reaching.add(importer);
  return files.filter(
    (file) =>
      code.isOwn(file) && !file.isDeclarationFile && (reaching.has(file) || file.text.includes(column)),
  );
}

function importsOf({ ts, checker }: Code, file: ts.SourceFile): ts.SourceFile[] {
  return file.statements.flatMap((statement) => {
    const specifier =
      ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement)
        ? statement.moduleSpecifier
        : undefined;
    return (specifier && checker.getSymbolAtLocation(specifier)?.declarations?.filter(ts.isSourceFile)) ?? [];
  });
}
