import type ts from "typescript";
import { apiName, receiverOf } from "../analysis/api.js";
import { NAMING_BY_KEY } from "../analysis/arguments.js";
import type { Code } from "../analysis/code.js";
import { propertyAt, textAt, wordAt } from "../analysis/cursor.js";
import { type Column, knownFields } from "../analysis/dtypes.js";
import { keyFor } from "../analysis/edit.js";
import { checkFormula } from "../analysis/formula/check.js";
import { insideOf } from "../analysis/formula/words.js";
import { Written } from "../analysis/formula/written.js";
import { argumentOf, columnsAt, type Place, placeOf, takerOf } from "../analysis/place.js";
import { Occurrences } from "../analysis/references/occurrences.js";
import { nodeAt, spanOf, spanOfName, symbolOf } from "../analysis/syntax.js";
import { dtypeInFull } from "../core/dtype.js";
import type { Request } from "./request.js";
import { resultOf } from "./steps.js";

const MOST_COLUMNS = 60;

/** A column's dtype, what a part of a formula gives, or the schema that a verb gives. */
export function hoverAt({ code, file }: Request, position: number): ts.QuickInfo | undefined {
  const { ts } = code;
  const name = textAt(code, file, position)?.whole ?? propertyAt(code, file, position);
  const isRead =
    name !== undefined && ts.isPropertyAccessExpression(name.parent) && name.parent.name === name;
  if (name === undefined || isRead) return onVerb(code, nodeAt(file, position));
  const place = placeOf(code, name);
  if (place?.role === "formula") return inFormula(code, new Written(ts, name), place, position);
  if (!ts.isStringLiteralLike(name) && !ts.isIdentifier(name)) return undefined;
  const isName = place !== undefined && place.role !== "literal";
  const columns = isName ? columnsFor(code, place, name.text, name, position) : namedBy(code, name);
  return onColumn(code, columns, name.text, spanOfName(ts, name));
}

/** A free expression that is taken in another file is looked for through the whole project. */
function columnsFor(
  code: Code,
  { holder }: Place,
  name: string,
  node: ts.Node,
  position: number,
): readonly Column[] {
  if (holder !== undefined) return columnsAt(code, holder) ?? [];
  const holders = Occurrences.of(code, name).at(node.getSourceFile(), position)?.holders ?? [];
  return holders.flatMap((site) => {
    const columns = code.ts.isCallExpression(site.node) ? resultOf(code, site.node)?.columns : undefined;
    return columns ?? columnsAt(code, site.node) ?? [];
  });
}

/** The columns of the result in which a key, an alias or a new name stands. */
function namedBy(code: Code, name: ts.Node): readonly Column[] {
  const { ts } = code;
  const isKey = ts.isObjectLiteralElement(name.parent) && name.parent.name === name;
  const argument = argumentOf(code, isKey ? name.parent.parent : name);
  if (argument === undefined) return [];
  const { call, keys } = argument;
  const callee = apiName(code, call) ?? "";
  const isNamed = isKey ? NAMING_BY_KEY.includes(callee) && keys.length === 0 : callee === "rename";
  const verb = callee === ".alias" ? takerOf(code, call)?.call : isNamed ? call : undefined;
  return (verb && resultOf(code, pastGroups(code, verb))?.columns) ?? [];
}

/** The keys of `groupBy` become columns only in the verb that follows it. */
function pastGroups(code: Code, verb: ts.CallExpression): ts.CallExpression {
  const next = verb.parent.parent;
  const isFollowed = code.ts.isCallExpression(next) && receiverOf(code.ts, next) === verb;
  return isFollowed && apiName(code, verb) === "groupBy" ? next : verb;
}

function onColumn(
  code: Code,
  columns: readonly Column[],
  name: string,
  span: ts.TextSpan,
): ts.QuickInfo | undefined {
  const labels = new Set(columns.filter((column) => column.name === name).map(({ label }) => label));
  return labels.size === 0
    ? undefined
    : infoOf(code, span, `(column) ${keyFor(name)}: ${[...labels].join(" | ")}`);
}

function inFormula(code: Code, formula: Written, place: Place, position: number): ts.QuickInfo | undefined {
  const word = wordAt(formula, position);
  if (word === undefined || word.text === "") return undefined;
  const span = formula.spanOf(insideOf(word));
  if (word.kind === "column")
    return onColumn(code, columnsFor(code, place, word.text, formula.node, position), word.text, span);
  const columns = columnsAt(code, place.holder);
  const { dtypes } = checkFormula(formula.text, columns ? knownFields(columns) : null);
  // The word of a method in a namespace starts at the namespace.
  const dtype = dtypes.get(
    word.kind === "method" ? formula.text.lastIndexOf(word.text.split(".")[0], word.start) : word.start,
  );
  if (dtype === undefined) return undefined;
  return infoOf(
    code,
    span,
    `(${word.kind === "symbol" ? "operator" : word.kind}) ${word.text}: ${dtypeInFull(dtype)}`,
  );
}

function onVerb(code: Code, name: ts.Node): ts.QuickInfo | undefined {
  const { ts, checker } = code;
  if (!ts.isIdentifier(name)) return undefined;
  const callee = ts.isPropertyAccessExpression(name.parent) && name.parent.name === name ? name.parent : name;
  const call = callee.parent;
  const result = ts.isCallExpression(call) && call.expression === callee ? resultOf(code, call) : undefined;
  if (result === undefined) return undefined;
  const type = `${result.kind}<${result.columns ? listed(result.columns) : "Dtypes"}>`;
  const symbol = symbolOf(code, name);
  return {
    ...infoOf(code, spanOf(name), `${name.text}(…): ${result.isPromised ? `Promise<${type}>` : type}`),
    kind: ts.ScriptElementKind.memberFunctionElement,
    documentation: symbol?.getDocumentationComment(checker) ?? [],
    tags: symbol?.getJsDocTags(checker) ?? [],
  };
}

function listed(columns: readonly Column[]): string {
  const lines = columns.slice(0, MOST_COLUMNS).map(({ name, label }) => `  ${keyFor(name)}: ${label};`);
  if (columns.length > MOST_COLUMNS) lines.push(`  … ${columns.length - MOST_COLUMNS} more`);
  return lines.length === 0 ? "{}" : ["{", ...lines, "}"].join("\n");
}

function infoOf({ ts }: Code, textSpan: ts.TextSpan, text: string): ts.QuickInfo {
  const kind = ts.ScriptElementKind.memberVariableElement;
  return { kind, kindModifiers: "", textSpan, displayParts: [{ text, kind: "text" }] };
}
