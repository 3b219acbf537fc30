import { realpathSync } from "node:fs";
import type ts from "typescript";
import { apiName, columnsOf, namesIn, receiverOf } from "../../analysis/api.js";
import type { Code } from "../../analysis/code.js";
import { fieldsIn } from "../../analysis/dtypes.js";
import { constantValue, literalOf, unaliased } from "../../analysis/syntax.js";
import type { Fields } from "../../core/dtype.js";

/** The expression that `file` exports as `name`, if the program has that file. */
export function exportedValue(code: Code, file: string, name: string): ts.Expression | undefined {
  const { ts, checker } = code;
  const source = code.program.getSourceFile(file) ?? code.program.getSourceFile(realpathSync(file));
  const module = source && checker.getSymbolAtLocation(source);
  const symbol = module && checker.tryGetMemberInModuleExports(name, module);
  const declaration = symbol && unaliased(code, symbol).valueDeclaration;
  if (declaration === undefined) return undefined;
  if (ts.isExportAssignment(declaration)) return declaration.expression;
  return ts.isVariableDeclaration(declaration) ? declaration.initializer : undefined;
}

/**
 * The fields of a call of `schema`, and of any `pick`, `omit` and `extend` after it, where types say all there is
 * to know, so that nothing has to run.
 */
export function declaredFields(
  code: Code,
  value: ts.Expression | undefined,
  seen: readonly ts.Node[] = [],
): Fields | undefined {
  const { ts } = code;
  if (value === undefined || seen.includes(value)) return undefined;
  if (!ts.isCallExpression(value)) return declaredFields(code, constantValue(code, value), [...seen, value]);
  const [name, fields] = [apiName(code, value), fieldsIn(code, columnsOf(code, value))];
  if (name === "schema" || fields === undefined) return fields;
  const before = declaredFields(code, receiverOf(ts, value), [...seen, value]);
  // A file with no header goes by the order of the columns, which the type of a derived schema does not keep.
  const order = before && orderAfter(code, name, value.arguments, [...before.keys()]);
  const kept = [...new Set(order)].filter((column) => fields.has(column));
  return kept.length === fields.size
    ? new Map(kept.map((column) => [column, fields.get(column)!]))
    : undefined;
}

/** The columns that a method of a schema may leave, in order. */
function orderAfter(
  code: Code,
  method: string | undefined,
  args: readonly ts.Expression[],
  before: readonly string[],
): readonly string[] {
  const { checker } = code;
  if (method === "pick") return args.flatMap((arg) => literalOf(code, arg) ?? []);
  if (method === "omit") return before;
  return method === "extend" ? [...before, ...(namesIn(checker.getTypeAtLocation(args[0])) ?? [])] : [];
}
