import type ts from "typescript";
import type { Code, Compiler } from "./code.js";

/** `root` and everything in it, in order, but not what is inside a node that `enters` refuses. */
export function* nodesIn(root: ts.Node, enters: (node: ts.Node) => boolean = () => true): Generator<ts.Node> {
  for (const pending = [root]; pending.length > 0;) {
    const node = pending.pop()!;
    yield node;
    if (node !== root && !enters(node)) continue;
    const children: ts.Node[] = [];
    node.forEachChild((child) => void children.push(child));
    for (const child of children.reverse()) pending.push(child);
  }
}

export type FunctionWithBody = ts.FunctionLikeDeclaration & { readonly body: ts.Node };

export function hasBody(ts: Compiler, node: ts.Node): node is FunctionWithBody {
  return ts.isFunctionLike(node) && "body" in node && node.body !== undefined;
}

/** The expressions that a function returns or yields. */
export function resultsOf(ts: Compiler, { body }: FunctionWithBody): ts.Node[] {
  if (!ts.isBlock(body)) return [body];
  return [...nodesIn(body, (node) => !ts.isFunctionLike(node))].flatMap((node) =>
    ts.isReturnStatement(node) || ts.isYieldExpression(node) ? (node.expression ?? []) : [],
  );
}

/** The text of a property's name or of an index, if the compiler knows it. */
export function keyOf(code: Code, key: ts.Node): string | undefined {
  const { ts } = code;
  if (ts.isMemberName(key) || ts.isNumericLiteral(key) || ts.isStringLiteralLike(key)) return key.text;
  return ts.isComputedPropertyName(key) ? literalOf(code, key.expression) : undefined;
}

/** The value under a key, where `object` is written out with one. */
export function memberOf(code: Code, object: ts.Node, key: string): ts.Expression | undefined {
  const { ts } = code;
  if (!ts.isObjectLiteralExpression(object)) return undefined;
  const member = object.properties.find(({ name }) => name && keyOf(code, name) === key);
  if (member === undefined || ts.isPropertyAssignment(member)) return member?.initializer;
  return ts.isShorthandPropertyAssignment(member) ? member.name : undefined;
}

/** The one string that `node` can be, if there is only one. */
export function literalOf(code: Code, node: ts.Node): string | undefined {
  const { checker } = code;
  const type = checker.getTypeAtLocation(node);
  return type.isStringLiteral() ? type.value : undefined;
}

/** The symbol that a name stands for, past any imports and exports. */
export function symbolOf(code: Code, node: ts.Node): ts.Symbol | undefined {
  const { ts, checker } = code;
  const isKeyToo = ts.isShorthandPropertyAssignment(node.parent) && node.parent.name === node;
  const symbol = isKeyToo
    ? checker.getShorthandAssignmentValueSymbol(node.parent)
    : checker.getSymbolAtLocation(node);
  return symbol && unaliased(code, symbol);
}

export function unaliased(code: Code, symbol: ts.Symbol): ts.Symbol {
  const { ts, checker } = code;
  return symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

/** A line's text, counted from 0. It is empty beyond either end of the file. */
export function lineOf(file: Pick<ts.SourceFile, "text" | "getLineStarts">, index: number): string {
  const starts = file.getLineStarts();
  return index in starts ? file.text.slice(starts[index], starts[index + 1]).trimEnd() : "";
}

/** The innermost node that holds all of a span, or touches a cursor. */
export function nodeAt(file: ts.SourceFile, start: number, length = 0): ts.Node {
  const covers = (node: ts.Node): boolean =>
    node.pos <= start && start + length <= node.end && node.getStart(file) <= start;
  let node: ts.Node = file;
  for (let inner; (inner = node.forEachChild((child) => (covers(child) ? child : undefined)));) node = inner;
  return node;
}

export function spanOf(node: ts.Node): ts.TextSpan {
  return { start: node.getStart(), length: node.getWidth() };
}

/** Where a name is written: all of an identifier, or what is between a string's quotes. */
export function spanOfName(ts: Compiler, name: ts.Node): ts.TextSpan {
  const { start, length } = spanOf(name);
  return ts.isStringLiteralLike(name)
    ? { start: start + 1, length: length - (name.isUnterminated ? 1 : 2) }
    : { start, length };
}

export function touches({ start, length }: ts.TextSpan, position: number): boolean {
  return start <= position && position <= start + length;
}

/** Whether a name is both a key and a variable, as in `{ wind }`. */
export function isShorthand(ts: Compiler, name: ts.Node): boolean {
  const { parent } = name;
  if (ts.isBindingElement(parent)) return parent.name === name && parent.propertyName === undefined;
  return ts.isShorthandPropertyAssignment(parent) && parent.name === name;
}

/** Whether `node` only wraps an expression, and has its value. */
export function isWrapper(
  ts: Compiler,
  node: ts.Node,
): node is ts.Node & { readonly expression: ts.Expression } {
  return (
    ts.isParenthesizedExpression(node) ||
    ts.isAssertionExpression(node) ||
    ts.isSatisfiesExpression(node) ||
    ts.isNonNullExpression(node) ||
    ts.isAwaitExpression(node)
  );
}

/** Whether a method can be called on `node` with no parentheses around it. */
export function takesMethod(ts: Compiler, node: ts.Node): boolean {
  return ts.isLeftHandSideExpression(node) && !ts.isOptionalChain(node);
}

/** What a name stands for, if it is a constant. */
export function constantValue(code: Code, name: ts.Node): ts.Expression | undefined {
  const { ts } = code;
  const declaration = symbolOf(code, name)?.valueDeclaration;
  if (declaration === undefined || !ts.isVariableDeclaration(declaration)) return undefined;
  return ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const ? declaration.initializer : undefined;
}
