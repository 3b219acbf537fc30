import ts from "typescript";

/** The parameter through which a transpiled program tells the runner of its progress. */
const WATCHER = "__watcher";

/** A program as a module whose default export runs it. `runner/run.ts` calls that. */
export function transpile(text: string): string {
  const { outputText } = ts.transpileModule(watched(text), {
    compilerOptions: { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.CommonJS },
  });
  return `export default async function (require, exports, ${WATCHER}) {\n${outputText}\n}`;
}

/** Makes each top-level statement report its line as it starts, and its values as it ends. */
function watched(text: string): string {
  const file = ts.createSourceFile("program.ts", text, ts.ScriptTarget.Latest, true);
  const statements = file.statements.map((statement) => {
    const line = file.getLineAndCharacterOfPosition(statement.getStart()).line + 1;
    const keep = (name: string, value: string): string =>
      `${WATCHER}.keep(${JSON.stringify(name)}, (${value}));`;
    const body = ts.isExpressionStatement(statement)
      ? [keep(`line ${line}`, statement.expression.getText())]
      : [statement.getText(), ...variablesOf(statement).map((name) => keep(name, name))];
    return [`${WATCHER}.reach(${line})`, ...body].join(";\n");
  });
  return statements.join(";\n");
}

function variablesOf(statement: ts.Statement): string[] {
  if (!ts.isVariableStatement(statement)) return [];
  return statement.declarationList.declarations.flatMap(({ name, initializer }) =>
    initializer ? namesIn(name) : [],
  );
}

function namesIn(binding: ts.BindingName): string[] {
  if (ts.isIdentifier(binding)) return [binding.text];
  const elements: readonly ts.ArrayBindingElement[] = binding.elements;
  return elements.filter(ts.isBindingElement).flatMap(({ name }) => namesIn(name));
}
