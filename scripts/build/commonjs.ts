// esbuild splits only ES modules into chunks, so each chunk is turned into CommonJS here. Its own conversion would
// put a getter behind every use of an import, in inner loops too. This one binds each name once, and keeps every
// line where it is, so that the source maps hold.
import ts from "typescript";

/** The file that holds the peers which an ES module has imported, for the chunks to use in place of second copies. */
export const PEERS = "./peers.cjs";

export function isPeer(specifier: string): boolean {
  return /^zod($|\/)/.test(specifier);
}

/** A `var` of such a name would silently start with CommonJS's own value. */
const OWN_NAMES = ["module", "exports", "require", "__filename", "__dirname"];

type Edit = readonly [node: ts.Node, text: string];

export function toCommonJs(name: string, code: string): string {
  const file = ts.createSourceFile(name, code, ts.ScriptTarget.Latest, true, ts.ScriptKind.JS);
  const clash = file.statements.flatMap(namesDeclaredBy).find(({ text }) => OWN_NAMES.includes(text));
  if (clash !== undefined) throw unsupported(clash, "a top-level name that CommonJS has already");
  const edits: Edit[] = [];
  function visit(node: ts.Node): void {
    if (ts.isImportDeclaration(node)) edits.push([node, importAsRequire(node)]);
    else if (ts.isExportDeclaration(node)) edits.push([node, exportAsAssignment(node)]);
    else if (isDynamicImport(node)) edits.push([node, callAsRequire(node)]);
    else ts.forEachChild(node, visit);
  }
  visit(file);

  let [converted, at] = ['"use strict";', 0];
  for (const [node, text] of edits) {
    converted += code.slice(at, node.getStart()) + text + "\n".repeat(node.getText().split("\n").length - 1);
    at = node.end;
  }
  return converted + code.slice(at);
}

function namesDeclaredBy(statement: ts.Statement): ts.Identifier[] {
  const declarations = ts.isVariableStatement(statement)
    ? statement.declarationList.declarations
    : [statement];
  return declarations.flatMap((declaration) => {
    const { name } = declaration as ts.NamedDeclaration;
    return name !== undefined && ts.isIdentifier(name) ? [name] : [];
  });
}

function requireOf(specifier: string): string {
  const quoted = JSON.stringify(specifier);
  return isPeer(specifier) ? `require("${PEERS}")[${quoted}] ?? require(${quoted})` : `require(${quoted})`;
}

function importAsRequire(node: ts.ImportDeclaration): string {
  const loaded = requireOf((node.moduleSpecifier as ts.StringLiteral).text);
  if (node.importClause === undefined) return `${loaded};`;
  const { name, namedBindings } = node.importClause;
  if (name !== undefined || namedBindings === undefined) throw unsupported(node, "a default import");
  if (ts.isNamespaceImport(namedBindings)) return `const ${namedBindings.name.text} = ${loaded};`;
  const names = namedBindings.elements.map(({ name, propertyName }) => property(propertyName ?? name, name));
  return `const { ${names.join(", ")} } = ${loaded};`;
}

/** esbuild ends a chunk with its one `export`, by when every value has been made. */
function exportAsAssignment(node: ts.ExportDeclaration): string {
  const { exportClause, moduleSpecifier } = node;
  const isLast = node.getSourceFile().statements.at(-1) === node;
  if (!isLast || moduleSpecifier || !exportClause || !ts.isNamedExports(exportClause)) {
    throw unsupported(node, "this form of export");
  }
  const names = exportClause.elements.map(({ name, propertyName }) => property(name, propertyName ?? name));
  return `module.exports = { ${names.join(", ")} };`;
}

function property(key: ts.ModuleExportName, value: ts.ModuleExportName): string {
  return key.text === value.text ? key.text : `${key.getText()}: ${value.text}`;
}

function isDynamicImport(node: ts.Node): node is ts.CallExpression {
  return ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword;
}

/** Jest has no `import()` without a flag, and awaiting what `require` gives comes to the same. */
function callAsRequire(node: ts.CallExpression): string {
  const { parent } = node;
  const isRead =
    ts.isPropertyAccessExpression(parent) && !["then", "catch", "finally"].includes(parent.name.text);
  if (!ts.isAwaitExpression(parent) && !isRead)
    throw unsupported(node, "an import() that is not awaited at once");
  const [specifier] = node.arguments;
  if (ts.isStringLiteral(specifier)) return `(${requireOf(specifier.text)})`;
  // Only Node's own modules are named by a variable. A program that is bundled as an ES module cannot require them.
  const name = specifier.getText();
  return `(process.getBuiltinModule?.(${name}) ?? require(${name}))`;
}

function unsupported(node: ts.Node, what: string): Error {
  return new Error(`${node.getSourceFile().fileName}: the bundle cannot hold ${what}: ${node.getText()}`);
}
