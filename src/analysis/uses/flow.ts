import type ts from "typescript";
import { receiverOf } from "../api.js";
import type { Code, Compiler } from "../code.js";
import { hasBody, isWrapper, keyOf, literalOf, resultsOf, symbolOf, unaliased } from "../syntax.js";
import type { ProjectIndex } from "./project-index.js";
import { type CallStack, reachable, type Site } from "./site.js";

/** The methods whose result comes from their callback, and not from their receiver. */
const MAPPERS = new Set(["map", "flatMap", "then"]);
const CHOOSING_OPERATORS = new Set(["??", "||", "&&"]);

/**
 * Traces values backwards through variables, imports, properties, parameters and results.
 * It does not tell a collection from its items, nor a promise from its value.
 */
export class Flow {
  readonly #sources = new Map<Site, readonly Site[]>();

  readonly code: Code;

  constructor(readonly index: ProjectIndex) {
    this.code = index.code;
  }

  /** Where a value comes from, one step back. There is nowhere for a literal, a function or a call of typeframe. */
  sources(site: Site): readonly Site[] {
    if (!this.#sources.has(site)) {
      // Code that is defined in terms of itself finds this.
      this.#sources.set(site, []);
      this.#sources.set(site, this.#trace(site));
    }
    return this.#sources.get(site)!;
  }

  /** Where a value comes from in the end. */
  origins(site: Site): Site[] {
    return [...reachable([site], (from) => this.sources(from))].filter(
      (from) => this.sources(from).length === 0,
    );
  }

  /** The properties of the object literals that a value may be. */
  properties(site: Site): Site[] {
    const { ts } = this.code;
    const parts = reachable(this.origins(site), ({ node, stack }) => {
      if (ts.isObjectLiteralExpression(node)) return node.properties.map((property) => stack.at(property));
      return ts.isSpreadAssignment(node) ? this.origins(stack.at(node.expression)) : [];
    });
    return [...parts].filter(({ node }) => ts.isObjectLiteralElement(node) && node.name !== undefined);
  }

  /** Those of them that have one of these names. */
  members(site: Site, ...names: readonly string[]): Site[] {
    const { code } = this;
    return this.properties(site).filter(({ node }) => {
      const key = keyOf(code, (node as ts.ObjectLiteralElement).name!);
      return key !== undefined && names.includes(key);
    });
  }

  /** What the functions that a value may be give. */
  results(site: Site): Site[] {
    const { ts } = this.code;
    return this.origins(site).flatMap(({ node, stack }) =>
      hasBody(ts, node) ? sitesOf(resultsOf(ts, node), stack) : [],
    );
  }

  #trace(site: Site): Site[] {
    const { code } = this;
    const { ts } = code;
    const { node, stack } = site;
    if (ts.isIdentifier(node)) return sitesOf(this.#declarationsOf(node), stack);
    if (ts.isPropertyAccessExpression(node)) {
      const declarations = this.#declarationsOf(node.name).filter(
        (found) => !ts.isObjectLiteralElement(found) || ts.isClassLike(found.parent),
      );
      if (declarations.length > 0) return sitesOf(declarations, stack);
      return this.#part(stack.at(node.expression), node.name.text);
    }
    if (ts.isElementAccessExpression(node)) {
      const whole = stack.at(node.expression);
      const key = literalOf(code, node.argumentExpression);
      return key === undefined ? [whole, ...this.#values(whole)] : this.#part(whole, key);
    }
    if (ts.isCallExpression(node) || ts.isNewExpression(node)) return this.#called(node, stack);
    const later = sitesOf(this.index.assigned.get(node) ?? [], stack);
    if (ts.isParameter(node)) return [...this.#argumentsFor(node, stack), ...later];
    if (ts.isBindingElement(node))
      return [...this.#bound(node, stack), ...sitesOf([node.initializer], stack), ...later];
    return [...sitesOf(partsOf(ts, node), stack), ...later];
  }

  /** What one name of a destructuring pattern is given. */
  #bound(node: ts.BindingElement, stack: CallStack): Site[] {
    const { code } = this;
    const { ts } = code;
    const pattern = node.parent;
    const whole = stack.at(pattern.parent);
    if (node.dotDotDotToken !== undefined) return [whole];
    if (ts.isArrayBindingPattern(pattern)) {
      const item = itemsOf(ts, pattern.parent.initializer)?.[pattern.elements.indexOf(node)];
      return item !== undefined && ts.isVariableDeclaration(pattern.parent) ? [stack.at(item)] : [whole];
    }
    const key = keyOf(code, node.propertyName ?? node.name);
    return key === undefined ? [whole] : this.#part(whole, key);
  }

  /** The declarations of a name that give it a value in the project's own code. */
  #declarationsOf(name: ts.Node): ts.Node[] {
    const { code } = this;
    const { ts } = code;
    const declarations = symbolOf(code, name)?.declarations ?? [];
    return declarations.filter((declaration) => {
      const isType = ts.isTypeElement(declaration) && !ts.isClassLike(declaration.parent);
      return !isType && !declaration.getSourceFile().isDeclarationFile && !code.isInTypeframe(declaration);
    });
  }

  /** The properties of an object literal, or the exports of a module that was imported whole. */
  #values(whole: Site): Site[] {
    const { code } = this;
    const { ts, checker } = code;
    const symbol = symbolOf(code, whole.node);
    if (!symbol?.declarations?.some(ts.isSourceFile)) return this.properties(whole);
    const exports = checker
      .getExportsOfModule(symbol)
      .map((member) => unaliased(code, member).valueDeclaration);
    return sitesOf(exports, whole.stack);
  }

  /** A property of an object literal, or else the whole, of which the property may be any part. */
  #part(whole: Site, name: string): Site[] {
    const members = this.members(whole, name);
    return members.length > 0 ? members : [whole];
  }

  #called(node: ts.CallExpression | ts.NewExpression, stack: CallStack): Site[] {
    const { ts } = this.code;
    const calls = this.index.targets.get(node);
    if (calls !== undefined)
      return calls.flatMap((call) => sitesOf(resultsOf(ts, call.fn), stack.enter(call)));
    if (this.index.apiCalls.has(node)) return [];
    const args = sitesOf(node.arguments ?? [], stack);
    const callee = node.expression;
    const method = ts.isPropertyAccessExpression(callee) ? callee.name.text : "";
    if (MAPPERS.has(method)) return args.flatMap((arg) => this.results(arg));
    if (method === "get") return sitesOf([receiverOf(ts, node)], stack);
    if (method === "values" || method === "entries") args.push(...args.flatMap((arg) => this.#values(arg)));
    return [...this.results(stack.at(callee)), ...sitesOf([receiverOf(ts, node)], stack), ...args];
  }

  #argumentsFor(parameter: ts.ParameterDeclaration, stack: CallStack): Site[] {
    const fn = parameter.parent;
    const position = fn.parameters.filter(({ name }) => name.getText() !== "this").indexOf(parameter);
    const known = stack.callOf(fn);
    const calls = known ? [known] : (this.index.callers.get(fn) ?? []).map((call) => [call, stack] as const);
    const given = calls.flatMap(([{ args }, caller]) =>
      sitesOf(
        parameter.dotDotDotToken ? args.slice(position) : [args[position] ?? parameter.initializer],
        caller,
      ),
    );
    return calls.length > 0 ? given : sitesOf([parameter.initializer], stack);
  }
}

export function sitesOf(nodes: readonly (ts.Node | undefined)[], stack: CallStack): Site[] {
  return nodes.flatMap((node) => (node === undefined ? [] : stack.at(node)));
}

/** The items of `[a, b]` or `await Promise.all([a, b])`, whose positions are known. */
function itemsOf(ts: Compiler, node: ts.Node | undefined): readonly ts.Node[] | undefined {
  if (node === undefined) return undefined;
  if (ts.isAwaitExpression(node)) return itemsOf(ts, node.expression);
  if (ts.isCallExpression(node) && node.expression.getText() === "Promise.all")
    return itemsOf(ts, node.arguments[0]);
  return ts.isArrayLiteralExpression(node) && !node.elements.some(ts.isSpreadElement)
    ? node.elements
    : undefined;
}

/** The expressions within `node` whose value it may have. */
function partsOf(ts: Compiler, node: ts.Node): readonly (ts.Node | undefined)[] {
  if (ts.isVariableDeclaration(node) && ts.isForOfStatement(node.parent.parent))
    return [node.parent.parent.expression];
  if (ts.isShorthandPropertyAssignment(node)) return [node.name];
  if (ts.hasOnlyExpressionInitializer(node)) return [node.initializer];
  if (ts.isGetAccessor(node) && hasBody(ts, node)) return resultsOf(ts, node);
  if (ts.isArrayLiteralExpression(node)) return node.elements;
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse];
  if (ts.isBinaryExpression(node))
    return CHOOSING_OPERATORS.has(node.operatorToken.getText()) ? [node.left, node.right] : [];
  const passesOn = isWrapper(ts, node) || ts.isSpreadElement(node) || ts.isExportAssignment(node);
  return passesOn ? [node.expression] : [];
}
