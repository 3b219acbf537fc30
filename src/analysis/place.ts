import type ts from "typescript";
import { apiName, columnsOf, functionName, namesIn, receiverOf } from "./api.js";
import { isBound, type Role, roleIn, type Slot, slotsOf } from "./arguments.js";
import type { Code, Compiler } from "./code.js";
import { type Column, columnsIn } from "./dtypes.js";
import { inFrameOrder } from "./order.js";
import { constantValue, isWrapper, keyOf, nodesIn, symbolOf } from "./syntax.js";

// From a string outwards, to the frame whose columns it names. It looks at no other file, so it is quick enough
// for every keystroke. `uses` goes the other way, from each verb inwards, through the whole project.

/** What a string or a key means where it stands. */
export interface Place {
  readonly role: Role;
  /** The frame, schema or scope in which names are looked up, if one is in sight. */
  readonly holder: ts.Node | undefined;
}

/** How a value reaches a call. */
interface Argument {
  readonly call: ts.CallExpression;
  readonly index: number;
  /** The keys of the objects that it is in, from the outside in. */
  readonly keys: readonly (string | undefined)[];
}

export function placeOf(code: Code, node: ts.Node): Place | undefined {
  const { ts } = code;
  const isKey = ts.isObjectLiteralElement(node.parent) && node.parent.name === node;
  const argument = argumentOf(code, isKey ? node.parent.parent : node);
  if (argument === undefined) return isKey ? undefined : mappedPlace(code, node);
  const { call, index, keys } = argument;
  const name = apiName(code, call);
  if (name === undefined) return undefined;
  if (slotsOf(name).length > 0) {
    const slot = slotsOf(name).find((each) => (each.role === "key") === isKey && fits(each, argument));
    return slot && { role: slot.role === "key" ? "name" : slot.role, holder: holderOf(ts, call, slot) };
  }
  const role = roleIn(name, index);
  if (isKey || role === "literal" || keys.length > Number(role === "input") || keys[0] === "timeZone")
    return undefined;
  return { role, holder: isBound(name) ? call.expression : holderOfExpression(code, call) };
}

/** The columns of a place in their order, unless they are known only at run time. */
export function columnsAt(code: Code, holder: ts.Node | undefined): Column[] | undefined {
  const columns = holder && columnsOf(code, holder);
  return namesIn(columns) && inFrameOrder(code, holder!, columnsIn(code, columns!));
}

/** The place of an item of `["a", "b"].map(col)`. */
function mappedPlace(code: Code, item: ts.Node): Place | undefined {
  const { ts } = code;
  const { parent } = outermost(code, item).node;
  if (!ts.isPropertyAccessExpression(parent) || parent.name.text !== "map") return undefined;
  const [mapper] = ts.isCallExpression(parent.parent) ? parent.parent.arguments : [];
  const name = mapper && functionName(code, mapper);
  if (name === undefined || roleIn(name, 0) !== "name") return undefined;
  return { role: "name", holder: isBound(name) ? mapper : takerOf(code, parent.parent)?.holder };
}

function fits(
  { role, args: [from, to = Infinity] = [0], options }: Slot,
  { index, keys }: Argument,
): boolean {
  if (index < from || index >= to) return false;
  if (options === undefined) return keys.length <= Number(role === "input" && keys[0] !== "locale");
  return keys.length === 1 && (options === "all" || options.includes(keys[0] ?? ""));
}

function holderOf(ts: Compiler, call: ts.CallExpression, { of }: Slot): ts.Node | undefined {
  if (typeof of === "number") return call.arguments[of];
  // What a reader gives depends on the very names that are being written.
  return of === "receiver" ? receiverOf(ts, call) : undefined;
}

/** The frame that takes an expression, or else the schema to which its first column is bound. */
export function holderOfExpression(code: Code, expression: ts.Node): ts.Node | undefined {
  const first = firstCallOf(code, expression);
  return (
    takerOf(code, expression)?.holder ??
    (first && isBound(apiName(code, first)) ? first.expression : undefined)
  );
}

/** The call at the start of a chain of an expression's methods, through any constants. */
export function firstCallOf(code: Code, expression: ts.Node): ts.CallExpression | undefined {
  const { ts } = code;
  const seen = new Set<ts.Node>();
  for (let node: ts.Node | undefined = expression; node !== undefined && !seen.has(node);) {
    seen.add(node);
    if (ts.isCallExpression(node) && !apiName(code, node)?.startsWith(".")) return node;
    const isLink: boolean =
      ts.isCallExpression(node) || ts.isPropertyAccessExpression(node) || isWrapper(ts, node);
    node = isLink ? (node as ts.CallExpression).expression : constantValue(code, node);
  }
  return undefined;
}

/** The verb that takes an expression: the one around it, or one in the same file that is given its variable. */
export function takerOf(
  code: Code,
  expression: ts.Node,
): { readonly call: ts.CallExpression; readonly holder: ts.Node | undefined } | undefined {
  const { ts } = code;
  const values = new Set([expression]);
  for (const value of values) {
    const { node, keys } = outermost(code, value);
    const { parent } = node;
    if (ts.isCallExpression(parent) && parent.expression !== node) {
      const index = parent.arguments.indexOf(node as ts.Expression);
      const slot = slotsOf(apiName(code, parent)).find(
        (each) => each.role !== "key" && fits(each, { call: parent, index, keys }),
      );
      if (slot !== undefined) return { call: parent, holder: holderOf(ts, parent, slot) };
    }
    const name = ts.isFunctionDeclaration(node)
      ? node.name
      : ts.isVariableDeclaration(parent)
        ? parent.name
        : undefined;
    if (name !== undefined) for (const reference of referencesTo(code, name)) values.add(reference);
    else if (ts.isCallExpression(parent) || ts.isPropertyAccessExpression(parent)) values.add(parent);
  }
  return undefined;
}

function referencesTo(code: Code, name: ts.Node): ts.Node[] {
  const [symbol, text] = [symbolOf(code, name), name.getText()];
  return [...nodesIn(name.getSourceFile())].filter(
    (node) =>
      node !== name && code.ts.isIdentifier(node) && node.text === text && symbolOf(code, node) === symbol,
  );
}

export function argumentOf(code: Code, value: ts.Node): Argument | undefined {
  const { node, keys } = outermost(code, value);
  const call = node.parent;
  if (!code.ts.isCallExpression(call) || call.expression === node) return undefined;
  return { call, index: call.arguments.indexOf(node as ts.Expression), keys };
}

/** The largest array, object, choice or function that gives a value as it is. */
function outermost(code: Code, value: ts.Node): Pick<Argument, "keys"> & { readonly node: ts.Node } {
  const keys: (string | undefined)[] = [];
  let node = value;
  for (let outer; (outer = containerOf(code.ts, node)); node = outer) {
    if (code.ts.isObjectLiteralElement(outer) && outer.name) keys.unshift(keyOf(code, outer.name));
  }
  return { node, keys };
}

function containerOf(ts: Compiler, node: ts.Node): ts.Node | undefined {
  const { parent } = node;
  if (ts.isReturnStatement(parent)) return ts.findAncestor(parent, ts.isFunctionLike);
  const holds =
    isWrapper(ts, parent) ||
    ts.isArrayLiteralExpression(parent) ||
    ts.isObjectLiteralExpression(parent) ||
    ts.isSpreadElement(parent) ||
    ts.isSpreadAssignment(parent) ||
    ts.isShorthandPropertyAssignment(parent) ||
    (ts.isPropertyAssignment(parent) && parent.initializer === node) ||
    (ts.isArrowFunction(parent) && parent.body === node) ||
    (ts.isConditionalExpression(parent) && parent.condition !== node) ||
    (ts.isBinaryExpression(parent) && ["??", "||", "&&"].includes(parent.operatorToken.getText()));
  return holds ? parent : undefined;
}
