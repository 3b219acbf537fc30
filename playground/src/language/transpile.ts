import ts from "typescript";

/** The parameter through which a transpiled program tells the runner of its progress. */
const WATCHER = "__watcher";

const MODULE_MARK = 'Object.defineProperty(exports, "__esModule", { value: true });';

/** A program as a module whose default export runs it. `runner/run.ts` calls that. */
export function transpile(text: string): string {
  const { outputText } = ts.transpileModule(watched(text), {
    compilerOptions: { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.CommonJS },
  });
  // In a block of its own, and without the mark, a program may have a variable that is called `exports`.
  const body = outputText.replace(MODULE_MARK, "");
  return `export default async function (require, exports, ${WATCHER}) {{\n${body}\n}}`;
}

/** Makes each top-level statement report its line as it starts, and its value or its variables as it ends. */
function watched(text: string): string {
  const file = ts.createSourceFile("program.ts", text, ts.ScriptTarget.Latest, true);
  // A module's imports run first wherever they stand, which a `require` does not.
  const imports = file.statements.filter(ts.isImportDeclaration);
  const others = file.statements.filter((statement) => !ts.isImportDeclaration(statement));
  const statements = [...imports, ...others].map((statement) => {
    const line = file.getLineAndCharacterOfPosition(statement.getStart()).line + 1;
    const body = ts.isExpressionStatement(statement)
      ? [`${WATCHER}.value((${statement.expression.getText()}))`]
      : [
          statement.getText(),
          ...variablesOf(statement).map(
            (name) => `${WATCHER}.variable(${JSON.stringify(name)}, () => ${name})`,
          ),
        ];
    return [`${WATCHER}.reach(${line})`, ...body].join(";\n");
  });
  return statements.join(";\n");
}

function variablesOf(statement: ts.Statement): string[] {
  if (!ts.isVariableStatement(statement)) return [];
  return statement.declarationList.declarations
    .filter((declaration) => !(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Ambient))
    .flatMap(({ name }) => namesIn(name));
}

function namesIn(binding: ts.BindingName): string[] {
  if (ts.isIdentifier(binding)) return [binding.text];
  const elements: readonly ts.ArrayBindingElement[] = binding.elements;
  return elements.filter(ts.isBindingElement).flatMap(({ name }) => namesIn(name));
}
