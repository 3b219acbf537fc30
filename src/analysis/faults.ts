import type ts from "typescript";
import * as messages from "../core/messages.js";
import { nearestName } from "../core/nearest.js";
import { OP_NAMES } from "../ops/table.js";
import { coercionOf } from "../plan/match.js";
import { apiName, columnsOf, namesIn, receiverOf } from "./api.js";
import type { Code } from "./code.js";
import { type Column, knownFields } from "./dtypes.js";
import { type Fix, spelledAt, spelledInFormula } from "./edit.js";
import { checkFormula } from "./formula/check.js";
import { fieldNamesOf, valuesOf } from "./formula/offers.js";
import { insideOf, namespaceAt, type Word, wordsOf } from "./formula/words.js";
import { Written } from "./formula/written.js";
import { argumentOf, columnsAt, firstCallOf, holderOfExpression, placeOf } from "./place.js";
import { partsOf } from "./sentences.js";
import { literalOf, nodesIn, spanOf, spanOfName } from "./syntax.js";

// Which word a sentence is about, within the code that the compiler marks.

export interface Fault {
  readonly span?: ts.TextSpan | undefined;
  readonly suggestion?: string | undefined;
  readonly fix?: Fix | undefined;
}

/** The sentences that quote a wrong word, and what kind of word that is in a formula. */
const QUOTING = [
  [messages.unknownColumn, "column"],
  [messages.missingColumn, "column"],
  [messages.unknownOption, "key"],
  [messages.notInEnum, "text"],
  [messages.unknownField, "text"],
  [messages.notADate, "text"],
  [messages.notADuration, "text"],
  [messages.notADecimal, "text"],
  [messages.calendarUnit, "text"],
] as const;

function quotedIn(sentence: string): { text: string; kind: Word["kind"]; template: string } | undefined {
  for (const [template, kind] of QUOTING) {
    const text = partsOf(sentence, template)?.[0];
    if (text !== undefined) return { text, kind, template };
  }
  return undefined;
}

function fixOf(suggestion: string, span: ts.TextSpan, newText: string): Fix {
  return { title: `Change to '${suggestion}'`, changes: [{ span, newText }] };
}

/** Asks the run-time checker, which knows where it is in a formula, for the same sentence. */
export function faultInFormulas(code: Code, node: ts.Node, sentence: string): Fault | undefined {
  for (const literal of [...nodesIn(node)].filter(code.ts.isStringLiteralLike)) {
    const place = placeOf(code, literal);
    if (place?.role !== "formula") continue;
    const columns = columnsAt(code, place.holder);
    const { fault } = checkFormula(literal.text, columns ? knownFields(columns) : null);
    const words = wordsOf(literal.text);
    const quoted = quotedIn(sentence);
    const named = words.filter(({ kind, text }) => kind === quoted?.kind && text === quoted.text);
    const written = new Written(code.ts, literal);
    if (quoted?.kind === "column" && named.length > 0)
      return faultAt(written, named[0], nearestName(quoted.text, columns?.map(({ name }) => name) ?? []));
    if (!fault?.message.startsWith(sentence) || words.length === 0) continue;

    const index = words.findLastIndex(({ start }) => start <= fault.offset);
    const own = namespaceAt(words, index) && words[index + 2]?.kind === "method" ? index + 2 : index;
    const word = named.find(({ start }) => start >= fault.offset) ?? named.at(-1) ?? words[own];
    const suggestion = /; (?:did you mean|the nearest is) '(.*)'\??$/s.exec(fault.message)?.[1];
    // The nearest method may be in another namespace.
    return faultAt(
      written,
      word.kind === "method" ? { ...word, start: words[index].start } : word,
      suggestion,
    );
  }
  return undefined;
}

function faultAt(written: Written, word: Word, suggestion: string | undefined): Fault {
  const inside = insideOf(word);
  if (inside.start === inside.end) return { span: written.spanOf(word), suggestion };
  const span = written.spanOf(inside);
  if (suggestion === undefined) return { span };
  const text = spelledInFormula(
    written.node,
    suggestion,
    word.kind === "column",
    word.quote && written.text[word.start],
  );
  return { span, suggestion, fix: fixOf(suggestion, span, text) };
}

/** The string, key or method that a sentence quotes, and the nearest name that would do. */
export function misspeltName(code: Code, node: ts.Node, sentence: string): Fault | undefined {
  const { ts } = code;
  const [wrong, right] = partsOf(sentence, messages.misnamed) ?? [];
  if (wrong !== undefined && ts.isPropertyAccessExpression(node.parent) && node.parent.name.text === wrong) {
    const span = spanOf(node.parent.name);
    return { span, suggestion: right, fix: fixOf(right, span, right) };
  }
  const quoted = quotedIn(sentence);
  if (quoted === undefined) return undefined;
  const isColumn = quoted.kind === "column";
  const spelt = [...nodesIn(node)].filter(
    (each) =>
      (ts.isStringLiteralLike(each) || (ts.isIdentifier(each) && ts.isObjectLiteralElement(each.parent))) &&
      each.text === quoted.text,
  );
  const namesColumn = (each: ts.Node): boolean => (placeOf(code, each)?.role ?? "literal") !== "literal";
  const word = spelt.find((each) => namesColumn(each) === isColumn) ?? spelt.find(ts.isStringLiteralLike);
  const candidates = isColumn
    ? columnsLacking(code, word ?? node, quoted.text)
    : valuesNear(code, word ?? node, quoted.template);
  const suggestion = nearestName(quoted.text, candidates);
  if (word === undefined) return { suggestion };
  const span = spanOfName(ts, word);
  return {
    span,
    suggestion,
    fix: suggestion === undefined ? undefined : fixOf(suggestion, span, spelledAt(ts, word, suggestion)),
  };
}

/** The names of the nearest frame around `node` that lacks a column. */
function columnsLacking(code: Code, node: ts.Node, column: string): string[] {
  const calls: ts.CallExpression[] = [];
  for (let inner = node; inner.parent !== undefined; inner = inner.parent) {
    const call = inner.parent;
    if (code.ts.isCallExpression(call) && inner !== call.expression && apiName(code, call)) calls.push(call);
  }
  const around = calls.flatMap((call) => [
    call.expression,
    apiName(code, call) === "run" ? undefined : receiverOf(code.ts, call),
    call.arguments[0],
  ]);
  for (const holder of [placeOf(code, node)?.holder, ...around]) {
    const names = holder && namesIn(columnsOf(code, holder));
    if (names?.includes(column) === false) return names;
  }
  return [];
}

function valuesNear(code: Code, node: ts.Node, template: string): readonly string[] {
  const columns = columnsMet(code, node);
  if (template === messages.unknownField) return columns.flatMap(({ dtype }) => fieldNamesOf(dtype));
  return template === messages.notInEnum ? columns.flatMap(({ dtype }) => valuesOf(dtype)) : [];
}

/** The column on which a method is called with the value at `node`, or else each that the code around it names. */
export function columnsMet(code: Code, node: ts.Node): Column[] {
  const call = argumentOf(code, node)?.call;
  if (call === undefined) return [];
  const columns = columnsAt(code, holderOfExpression(code, call) ?? receiverOf(code.ts, call)) ?? [];
  const [first] = firstCallOf(code, call)?.arguments ?? [];
  const own = columns.find(({ name }) => first !== undefined && name === literalOf(code, first));
  return own ? [own] : columns.filter(({ name }) => call.getText().includes(name));
}

/** The method that a sentence such as "cannot add f64 and str" is about, where only one can be meant. */
export function failedMethod(code: Code, node: ts.Node, sentence: string): ts.TextSpan | undefined {
  const { ts } = code;
  const names = OP_NAMES.filter((op) => sentence.startsWith(`cannot ${coercionOf(op).verb} `)).map(
    (op) => `.${op}`,
  );
  const fails = (each: ts.Node): each is ts.CallExpression => names.includes(apiName(code, each) ?? "");
  // A method with no argument is refused by way of its receiver, and a bound one by way of its argument.
  const called = ts.isPropertyAccessExpression(node.parent) ? node.parent.parent : node.parent;
  const scope = ts.isPropertyAssignment(node.parent) ? node.parent : node;
  const calls = fails(called) ? [called] : [...nodesIn(scope)].filter(fails);
  return calls.length === 1 ? spanOf((calls[0].expression as ts.PropertyAccessExpression).name) : undefined;
}
