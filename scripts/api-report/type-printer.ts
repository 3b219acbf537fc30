import ts from "typescript";
import { ROOT } from "../manifest.js";

const COMPUTED = "…";

const isOurs = (symbol: ts.Symbol): boolean =>
  symbol.declarations?.some((node) => node.getSourceFile().fileName.startsWith(`${ROOT}src/`)) ?? true;

/** Not `type.isTypeParameter()`, which narrows every other type to `never`. */
const isTypeParameter = (type: ts.Type): boolean => (type.flags & ts.TypeFlags.TypeParameter) !== 0;

const sortedOnce = (texts: readonly string[]): string[] => [...new Set(texts)].sort();

/**
 * Prints types as users meet them. A public type, or another package's, is printed by its name, and a
 * private one by its members. So renaming or moving a helper changes nothing, and removing a member does.
 */
export class TypePrinter {
  readonly #checker: ts.TypeChecker;
  readonly #publicNames: ReadonlyMap<ts.Symbol, string>;
  /** The types that are being printed, so that one that holds itself comes to an end. */
  readonly #open = new Set<ts.Type | ts.Symbol>();

  constructor(checker: ts.TypeChecker, publicNames: ReadonlyMap<ts.Symbol, string>) {
    this.#checker = checker;
    this.#publicNames = publicNames;
  }

  print(type: ts.Type): string {
    return this.#byName(type) ?? this.#expand(type);
  }

  /** What an exported name stands for: another public type, or else its own structure. */
  define(type: ts.Type, symbol: ts.Symbol): string {
    const isAliasOfAnother = type.symbol !== symbol && this.#publicNames.has(type.symbol);
    return isAliasOfAnother ? this.#byInterface(type)! : this.#expand(type);
  }

  #expand(type: ts.Type): string {
    const key = type.aliasSymbol ?? type;
    if (this.#open.has(key)) return COMPUTED;
    this.#open.add(key);
    const text = this.#structure(type);
    this.#open.delete(key);
    return text;
  }

  #byName(type: ts.Type): string | undefined {
    const alias = type.aliasSymbol && this.#publicNames.get(type.aliasSymbol);
    return alias === undefined ? this.#byInterface(type) : this.#applied(alias, type.aliasTypeArguments);
  }

  #byInterface(type: ts.Type): string | undefined {
    const { symbol, target, typeArguments } = type as ts.TypeReference;
    const isNominal = (symbol?.flags ?? 0) & (ts.SymbolFlags.Interface | ts.SymbolFlags.Class);
    if (!isNominal || isTypeParameter(type) || this.#checker.isArrayType(type)) return undefined;
    const name = isOurs(symbol) ? this.#publicNames.get(symbol) : symbol.name;
    return name && this.#applied(name, typeArguments?.slice(0, target.typeParameters?.length ?? 0));
  }

  #applied(name: string, args: readonly ts.Type[] = []): string {
    return args.length === 0 ? name : `${name}<${args.map((arg) => this.#argument(arg)).join(", ")}>`;
  }

  /** What a public type is applied to is the type layer's own business, unless it is a plain name. */
  #argument(type: ts.Type): string {
    const text = this.print(type);
    return /^[\w"| ]+$/.test(text) ? text : COMPUTED;
  }

  #structure(type: ts.Type): string {
    const checker = this.#checker;
    if (type.isUnion()) return this.#union(type);
    if (type.isIntersection()) return this.#intersection(type);
    if (isTypeParameter(type)) return isOfSignature(type) ? this.#bound(type) : type.symbol.name;
    if (type.flags & (ts.TypeFlags.Instantiable & ~ts.TypeFlags.TemplateLiteral)) return COMPUTED;
    if (!(type.flags & ts.TypeFlags.Object)) return checker.typeToString(type);
    if (checker.isTupleType(type)) return `[${this.#items(type as ts.TupleTypeReference).join(", ")}]`;
    if (checker.isArrayType(type)) {
      return `${type.symbol.name}<${this.print(checker.getTypeArguments(type as ts.TypeReference)[0])}>`;
    }
    return this.#object(type);
  }

  #union({ types }: ts.UnionType): string {
    const members = types.map((member) => {
      const text = this.print(member);
      return text.startsWith("(") ? `(${text})` : text;
    });
    const isBoolean = members.includes("true") && members.includes("false");
    const merged = members.map((text) => (isBoolean && /^(true|false)$/.test(text) ? "boolean" : text));
    return sortedOnce(merged).join(" | ");
  }

  #intersection(type: ts.IntersectionType): string {
    if (type.types.every((part) => part.flags & ts.TypeFlags.Object)) return this.#object(type);
    const parts = sortedOnce(type.types.map((part) => this.print(part)));
    return parts.filter((text) => text !== COMPUTED).join(" & ") || COMPUTED;
  }

  #items(type: ts.TupleTypeReference): string[] {
    const { elementFlags, labeledElementDeclarations } = type.target;
    return elementFlags.map((flags, i) => {
      const item = this.print(this.#checker.getTypeArguments(type)[i]);
      const label = labeledElementDeclarations?.[i]?.name.getText();
      if (flags & ts.ElementFlags.Variable) return `...Array<${item}>`;
      const mark = flags & ts.ElementFlags.Optional ? "?" : "";
      return label === undefined ? item + mark : `${label}${mark}: ${item}`;
    });
  }

  #object(type: ts.Type): string {
    const checker = this.#checker;
    const calls = type.getCallSignatures().map((signature) => this.#signature(signature));
    const members = [
      ...type.getConstructSignatures().map((signature) => `new ${this.#signature(signature)}`),
      ...checker.getIndexInfosOfType(type).map((index) => {
        return `[${this.print(index.keyType)}]: ${this.print(index.type)}`;
      }),
      ...this.#properties(type),
    ];
    if (calls.length === 1 && members.length === 0) return calls[0];
    const lines = [...calls, ...members].join("\n");
    if (lines === "") return COMPUTED;
    return lines.startsWith("[string]") && !lines.includes("\n")
      ? `{ ${lines} }`
      : `{\n${lines.replace(/^/gm, "  ")}\n}`;
  }

  /** Those that come from a base type with a name of its own are left to that type. */
  #properties(type: ts.Type): string[] {
    const bases = (type.isClassOrInterface() ? (type.getBaseTypes() ?? []) : []).filter((base) => {
      return this.#byName(base) !== undefined;
    });
    const isInherited = ({ name, valueDeclaration }: ts.Symbol): boolean =>
      bases.some((base) => base.getProperty(name)?.declarations?.includes(valueDeclaration!));
    const properties = type
      .getProperties()
      .filter((property) => isOurs(property) && isReachable(property) && !isInherited(property))
      .map((property) => {
        // A well-known symbol's name ends in a number that differs from run to run.
        const name = property.name.replace(/^__@(\w+)@\d+$/, "[Symbol.$1]");
        const mark = property.flags & ts.SymbolFlags.Optional ? "?" : "";
        return `${name}${mark}: ${this.print(this.#checker.getTypeOfSymbol(property))}`;
      });
    return [...bases.map((base) => `...${this.print(base)}`), ...properties.sort()];
  }

  #signature(signature: ts.Signature): string {
    const self =
      signature.thisParameter && this.#inferredFrom(this.#checker.getTypeOfSymbol(signature.thisParameter));
    const parameters = signature.parameters.flatMap((parameter) => {
      const node = parameter.valueDeclaration as ts.ParameterDeclaration;
      const type = this.#checker.getTypeOfSymbol(parameter);
      const isChecked = type.flags & ts.TypeFlags.Conditional;
      const taken = (isChecked && this.#inferredFrom(type).find((one) => !self?.includes(one))) || type;
      const bound = (isTypeParameter(taken) && taken.getConstraint()) || taken;
      if (node.dotDotDotToken && this.#checker.isTupleType(bound))
        return this.#items(bound as ts.TupleTypeReference);
      const name = ts.isIdentifier(node.name) ? node.name.text : "options";
      const mark = node.questionToken || node.initializer ? "?" : "";
      return `${node.dotDotDotToken ? "..." : ""}${name}${mark}: ${this.print(taken)}`;
    });
    return `(${parameters.join(", ")}) => ${this.print(signature.getReturnType())}`;
  }

  /**
   * The bounded type parameters within a type. A parameter that the type layer checks, such as
   * `Accept<Given, …>`, takes what the first of them allows: that bound is where its options are.
   */
  #inferredFrom(type: ts.Type, around: readonly ts.Type[] = []): ts.Type[] {
    // A list's item is a dtype, which may be a list.
    if (around.includes(type)) return [];
    if (isTypeParameter(type)) return isOfSignature(type) && type.getConstraint() ? [type] : [];
    const parts = type.isUnionOrIntersection() ? type.types : (type as ts.TypeReference).typeArguments;
    return (type.aliasTypeArguments ?? parts ?? []).flatMap((part) =>
      this.#inferredFrom(part, [...around, type]),
    );
  }

  #bound(type: ts.TypeParameter): string {
    const constraint = type.getConstraint();
    return constraint === undefined ? COMPUTED : this.print(constraint);
  }
}

function isOfSignature({ symbol }: ts.TypeParameter): boolean {
  return symbol.declarations?.some((node) => ts.isFunctionLike(node.parent)) ?? false;
}

/** Whether a program can name the property: it is neither private nor keyed by a symbol of our own. */
function isReachable({ name, valueDeclaration }: ts.Symbol): boolean {
  if (name === "prototype" || name.startsWith("#")) return false;
  if (valueDeclaration === undefined) return true;
  const key = ts.getNameOfDeclaration(valueDeclaration);
  if (name.startsWith("__@") && !key?.getText().startsWith("[Symbol.")) return false;
  return !(ts.getCombinedModifierFlags(valueDeclaration) & ts.ModifierFlags.NonPublicAccessibilityModifier);
}
