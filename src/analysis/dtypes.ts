import type ts from "typescript";
import {
  type CompositeDtype,
  type Dtype,
  dtypeInFull,
  enumFromList,
  type Fields,
  isDtype,
  listOf,
  structOf,
  toDtypes,
  withNullability,
} from "../core/dtype.js";
import { namesIn } from "./api.js";
import type { Code } from "./code.js";

/** The columns of a schema, unless its type leaves a name or a dtype in doubt. */
export function fieldsIn(code: Code, columns: ts.Type | undefined): Fields | undefined {
  const { checker } = code;
  if (columns === undefined || !namesIn(columns)?.length) return undefined;
  const fields = new Map<string, Dtype>();
  for (const property of columns.getProperties()) {
    const dtype = dtypeIn(code, checker.getTypeOfSymbol(property));
    if (dtype === undefined) return undefined;
    fields.set(property.name, dtype);
  }
  return fields;
}

/** A column as the compiler sees it. */
export interface Column {
  readonly name: string;
  /** It has none where its type is a union or a type parameter. */
  readonly dtype: Dtype | undefined;
  readonly label: string;
}

export function columnsIn(code: Code, columns: ts.Type): Column[] {
  return columns.getProperties().map((property) => {
    const type = code.checker.getTypeOfSymbol(property);
    const dtype = dtypeIn(code, type);
    const label = dtype === undefined ? code.checker.typeToString(type) : dtypeInFull(dtype);
    return { name: property.name, dtype, label };
  });
}

/** Those of the columns whose dtypes are known. */
export function knownFields(columns: readonly Column[]): Fields {
  return new Map(columns.flatMap(({ name, dtype }) => (dtype === undefined ? [] : [[name, dtype]])));
}

/** The type of one of a dtype's properties. */
type Property = (name: string) => ts.Type | undefined;

/** How each dtype that is an object is rebuilt from its type. */
const BUILT = {
  enum(code, property) {
    const values = property("values");
    return values && enumIn(code, values);
  },
  struct(code, property) {
    const fields = fieldsIn(code, property("fields"));
    return fields && structOf(toDtypes(fields));
  },
  list(code, property): Dtype | undefined {
    const type = property("item");
    const item = type && dtypeIn(code, type);
    return item && listOf(item);
  },
} satisfies Record<CompositeDtype["kind"], (code: Code, property: Property) => Dtype | undefined>;

export function dtypeIn(code: Code, type: ts.Type): Dtype | undefined {
  const { checker } = code;
  if (type.isStringLiteral()) return isDtype(type.value) ? type.value : undefined;
  const property: Property = (name) => {
    const symbol = type.getProperty(name);
    return symbol && checker.getTypeOfSymbol(symbol);
  };
  const [kind, nullable] = [property("kind"), property("isNullable")];
  if (type.isUnion() || nullable === undefined || nullable.isUnion()) return undefined;
  if (!kind?.isStringLiteral() || !Object.hasOwn(BUILT, kind.value)) return undefined;
  const dtype = BUILT[kind.value as keyof typeof BUILT](code, property);
  return dtype && withNullability(dtype, checker.typeToString(nullable) === "true");
}

function enumIn(code: Code, list: ts.Type): Dtype | undefined {
  const { checker } = code;
  if (!checker.isTupleType(list)) return undefined;
  const { target } = list as ts.TupleTypeReference;
  const members = checker.getTypeArguments(list as ts.TypeReference);
  const values = new Set(members.flatMap((member) => (member.isStringLiteral() ? member.value : [])));
  const isExact = values.size > 0 && values.size === members.length && values.size === target.minLength;
  return isExact ? enumFromList([...values]) : undefined;
}
