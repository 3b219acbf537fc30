import { realpathSync } from "node:fs";
import { ts } from "ts-morph";
import {
  type CompositeDtype,
  type Dtype,
  enumFromList,
  type Fields,
  isDtype,
  listOf,
  structOf,
  toDtypes,
  withNullability,
} from "../../core/dtype.js";
import { apiName, columnsOf, namesIn, receiverOf } from "./api.js";
import { literalOf, symbolOf, unaliased } from "./syntax.js";

/** The expression that `file` exports as `name`, if the program has that file. */
export function exportedValue(program: ts.Program, file: string, name: string): ts.Expression | undefined {
  const checker = program.getTypeChecker();
  const source = program.getSourceFile(file) ?? program.getSourceFile(realpathSync(file));
  const module = source && checker.getSymbolAtLocation(source);
  const symbol = module && checker.tryGetMemberInModuleExports(name, module);
  const declaration = symbol && unaliased(checker, symbol).valueDeclaration;
  if (declaration === undefined) return undefined;
  if (ts.isExportAssignment(declaration)) return declaration.expression;
  return ts.isVariableDeclaration(declaration) ? declaration.initializer : undefined;
}

/**
 * The fields of a call of `schema`, and of any `pick`, `omit` and `extend` after it, where types say all there is
 * to know, so that nothing has to run.
 */
export function declaredFields(
  checker: ts.TypeChecker,
  value: ts.Expression | undefined,
  seen: readonly ts.Node[] = [],
): Fields | undefined {
  if (value === undefined || seen.includes(value)) return undefined;
  if (!ts.isCallExpression(value))
    return declaredFields(checker, constantValue(checker, value), [...seen, value]);
  const [name, fields] = [apiName(checker, value), fieldsIn(checker, columnsOf(checker, value))];
  if (name === "schema" || fields === undefined) return fields;
  const before = declaredFields(checker, receiverOf(value), [...seen, value]);
  // A file with no header goes by the order of the columns, which the type of a derived schema does not keep.
  const order = before && orderAfter(checker, name, value.arguments, [...before.keys()]);
  const kept = [...new Set(order)].filter((column) => fields.has(column));
  return kept.length === fields.size
    ? new Map(kept.map((column) => [column, fields.get(column)!]))
    : undefined;
}

function constantValue(checker: ts.TypeChecker, name: ts.Expression): ts.Expression | undefined {
  const declaration = symbolOf(checker, name)?.valueDeclaration;
  if (declaration === undefined || !ts.isVariableDeclaration(declaration)) return undefined;
  return ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const ? declaration.initializer : undefined;
}

/** The columns that a method of a schema may leave, in order. */
function orderAfter(
  checker: ts.TypeChecker,
  method: string | undefined,
  args: readonly ts.Expression[],
  before: readonly string[],
): readonly string[] {
  if (method === "pick") return args.flatMap((arg) => literalOf(checker, arg) ?? []);
  if (method === "omit") return before;
  return method === "extend" ? [...before, ...(namesIn(checker.getTypeAtLocation(args[0])) ?? [])] : [];
}

function fieldsIn(checker: ts.TypeChecker, columns: ts.Type | undefined): Fields | undefined {
  if (columns === undefined || !namesIn(columns)?.length) return undefined;
  const fields = new Map<string, Dtype>();
  for (const property of columns.getProperties()) {
    const dtype = dtypeIn(checker, checker.getTypeOfSymbol(property));
    if (dtype === undefined) return undefined;
    fields.set(property.name, dtype);
  }
  return fields;
}

/** The type of one of a dtype's properties. */
type Property = (name: string) => ts.Type | undefined;

/** How each dtype that is an object is rebuilt from its type. */
const BUILT = {
  enum(checker, property) {
    const values = property("values");
    return values && enumIn(checker, values);
  },
  struct(checker, property) {
    const fields = fieldsIn(checker, property("fields"));
    return fields && structOf(toDtypes(fields));
  },
  list(checker, property): Dtype | undefined {
    const type = property("item");
    const item = type && dtypeIn(checker, type);
    return item && listOf(item);
  },
} satisfies Record<
  CompositeDtype["kind"],
  (checker: ts.TypeChecker, property: Property) => Dtype | undefined
>;

export function dtypeIn(checker: ts.TypeChecker, type: ts.Type): Dtype | undefined {
  if (type.isStringLiteral()) return isDtype(type.value) ? type.value : undefined;
  const property: Property = (name) => {
    const symbol = type.getProperty(name);
    return symbol && checker.getTypeOfSymbol(symbol);
  };
  const [kind, nullable] = [property("kind"), property("isNullable")];
  if (type.isUnion() || nullable === undefined || nullable.isUnion()) return undefined;
  if (!kind?.isStringLiteral() || !Object.hasOwn(BUILT, kind.value)) return undefined;
  const dtype = BUILT[kind.value as keyof typeof BUILT](checker, property);
  return dtype && withNullability(dtype, checker.typeToString(nullable) === "true");
}

function enumIn(checker: ts.TypeChecker, list: ts.Type): Dtype | undefined {
  if (!checker.isTupleType(list)) return undefined;
  const { target } = list as ts.TupleTypeReference;
  const members = checker.getTypeArguments(list as ts.TypeReference);
  const values = new Set(members.flatMap((member) => (member.isStringLiteral() ? member.value : [])));
  const isExact = values.size > 0 && values.size === members.length && values.size === target.minLength;
  return isExact ? enumFromList([...values]) : undefined;
}
