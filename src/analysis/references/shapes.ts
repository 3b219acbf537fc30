import type ts from "typescript";
import { receiverOf } from "../api.js";
import { argumentOf } from "../place.js";
import { keyOf } from "../syntax.js";
import { declaredNames, itemOf, valuesBehind } from "../uses/annotations.js";
import { sitesOf } from "../uses/flow.js";
import { type Mention, type Mentions, spelledBy } from "../uses/mentions.js";
import { stacksAround } from "../uses/readings.js";
import { isRowType, rowsBehind } from "../uses/rows.js";
import type { CallStack, Site } from "../uses/site.js";
import type { Origins } from "./origins.js";

/** Frames, schemas or rows that must agree on a column's name, and the places that spell it for them. */
export type Agreement = readonly [holders: readonly Site[], mentions: readonly Mention[]];

/** Where data and types take the shape of a frame: these read no column, but would not compile with another name. */
export function shapesInProject(mentions: Mentions, origins: Origins, top: CallStack): Agreement[] {
  const { flow } = mentions;
  const { ts } = flow.code;
  return flow.index.nodes
    .flatMap((node): Agreement[] => {
      const name = flow.index.apiCalls.get(node);
      if (name === "fromRows" || name === "fromColumns" || name === "frame")
        return stacksAround(flow, node, top).flatMap((stack) =>
          inData(mentions, node as ts.CallExpression, stack),
        );
      if (ts.isObjectLiteralElement(node)) return inRowLiteral(mentions, origins, top.at(node));
      if (ts.isLiteralTypeNode(node)) return inTypeArgument(mentions, top.at(node));
      return inAnnotation(mentions, top.at(node));
    })
    .filter(([holders]) => holders.length > 0);
}

/** The keys of the data that a frame is made of, whether they are written out, declared or another frame's. */
function inData(mentions: Mentions, call: ts.CallExpression, stack: CallStack): Agreement[] {
  const { flow, column } = mentions;
  const { code } = flow;
  const [data] = sitesOf(call.arguments, stack);
  if (data === undefined) return [];
  const declared = declaredNames(code, itemOf(code, code.checker.getTypeAtLocation(data.node)), column);
  const found = [...mentions.amongKeys([data]), ...declared.map((name) => spelledBy(code.ts, name))];
  const holder = stack.at(
    flow.index.apiCalls.get(call) === "frame" ? call : (receiverOf(code.ts, call) ?? call),
  );
  return [[[holder, ...rowsBehind(flow, data, column)], found]];
}

/** The key in `const row: Row<typeof Weather> = { wind: 1 }`, or in the argument of a row function. */
function inRowLiteral(mentions: Mentions, origins: Origins, { node, stack }: Site): Agreement[] {
  const { flow, column } = mentions;
  const { code } = flow;
  const { name, parent } = node as ts.ObjectLiteralElement;
  if (name === undefined || !code.ts.isObjectLiteralExpression(parent) || keyOf(code, name) !== column)
    return [];
  const call = argumentOf(code, parent)?.call;
  const callees = call ? flow.origins(stack.at(call.expression)) : [];
  const compiled = callees.filter((callee) => flow.index.apiCalls.get(callee.node) === "compile");
  if (compiled.length > 0) return [[compiled, mentions.ofKey(stack.at(name))]];
  const expected = call && flow.index.apiCalls.has(call) ? undefined : code.checker.getContextualType(parent);
  if (expected === undefined) return [];
  const rows = (expected.isUnion() ? expected.types : [expected]).filter((type) =>
    isRowType(code, type, column),
  );
  return [[rows.flatMap((row) => origins.holdersOf(row)), mentions.ofKey(stack.at(name))]];
}

/** The name in `Pick<WeatherRow, "wind">` or `WeatherRow["wind"]`. */
function inTypeArgument({ flow: { code }, column }: Mentions, { node, stack }: Site): Agreement[] {
  const { ts, checker } = code;
  const { literal, parent } = node as ts.LiteralTypeNode;
  if (!ts.isStringLiteralLike(literal) || literal.text !== column) return [];
  const outer = ts.isUnionTypeNode(parent) ? parent.parent : parent;
  const keyed = ts.isIndexedAccessTypeNode(outer)
    ? outer.objectType
    : ts.isTypeReferenceNode(outer)
      ? outer.typeArguments?.[0]
      : undefined;
  if (keyed === undefined || checker.getTypeFromTypeNode(keyed).getProperty(column) === undefined) return [];
  return [[sitesOf(valuesBehind(code, [keyed]), stack), [spelledBy(ts, literal)]]];
}

/** The property of a type of the project's own, to which rows are assigned. */
function inAnnotation({ flow, column }: Mentions, site: Site): Agreement[] {
  const { code } = flow;
  const { ts, checker } = code;
  const { node } = site;
  const isTyped =
    ts.isParameter(node) ||
    ts.isVariableDeclaration(node) ||
    ts.isPropertyDeclaration(node) ||
    ts.isFunctionLike(node);
  if (!isTyped || node.type === undefined) return [];
  const declared = declaredNames(code, itemOf(code, checker.getTypeFromTypeNode(node.type)), column);
  if (declared.length === 0) return [];
  const values = ts.isFunctionLike(node) ? flow.results(site) : [site];
  return [
    [values.flatMap((value) => rowsBehind(flow, value, column)), declared.map((name) => spelledBy(ts, name))],
  ];
}
