import ts from "typescript";
import { ENTRY_POINTS, ROOT, sourceOf } from "../manifest.js";
import { TypePrinter } from "./type-printer.js";

const STAND_INS = `${ROOT}scripts/api-report/stand-ins.ts`;

/** A heading for each entry point, and then each of its exports with all that users reach through it. */
export function entryPointSections(): string[] {
  const files = ENTRY_POINTS.map(({ module }) => sourceOf(module));
  const { config } = ts.readConfigFile(`${ROOT}tsconfig.json`, ts.sys.readFile);
  const program = ts.createProgram(
    [...files, STAND_INS],
    ts.parseJsonConfigFileContent(config, ts.sys, ROOT).options,
  );
  const checker = program.getTypeChecker();

  const exportsOf = (file: string): ts.Symbol[] =>
    checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)!)!)
      .sort((a, b) => (a.name < b.name ? -1 : 1));
  const exported = files.map(exportsOf);
  const standIns = new Map(
    exportsOf(STAND_INS).map((one) => [one.name, checker.getDeclaredTypeOfSymbol(one)]),
  );
  const targetOf = (symbol: ts.Symbol): ts.Symbol =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const names = new Map(exported.flat().map((one) => [targetOf(one), one.name]));
  // What the public `Expr` resolves to has an alias of its own.
  const printer = new TypePrinter(checker, names.set(standIns.get("Expr")!.aliasSymbol!, "Expr"));

  function declarationOf(exportedAs: ts.Symbol): string {
    const [{ name }, symbol] = [exportedAs, targetOf(exportedAs)];
    const isTypeOnly = exportedAs.declarations!.some(ts.isTypeOnlyExportDeclaration);
    const lines: string[] = [];
    if (symbol.flags & ts.SymbolFlags.Value && !isTypeOnly) {
      lines.push(`value ${name}: ${printer.define(checker.getTypeOfSymbol(symbol), symbol)}`);
    }
    if (symbol.flags & ts.SymbolFlags.Type) {
      const definition = printer.define(
        standIns.get(name) ?? checker.getDeclaredTypeOfSymbol(symbol),
        symbol,
      );
      lines.push(`type ${name}${typeParametersOf(symbol)} = ${definition}`);
    }
    return lines.join("\n");
  }

  function typeParametersOf(symbol: ts.Symbol): string {
    const declaration = symbol.declarations![0] as ts.DeclarationWithTypeParameters;
    const parameters = ts.getEffectiveTypeParameterDeclarations(declaration).map((parameter) => {
      const bound = parameter.constraint && printer.print(checker.getTypeFromTypeNode(parameter.constraint));
      return `${parameter.name.text}${parameter.default ? "?" : ""}${bound ? ` extends ${bound}` : ""}`;
    });
    return parameters.length === 0 ? "" : `<${parameters.join(", ")}>`;
  }

  return ENTRY_POINTS.flatMap(({ specifier }, i) => [`# ${specifier}`, ...exported[i].map(declarationOf)]);
}
