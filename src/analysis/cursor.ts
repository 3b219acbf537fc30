import type ts from "typescript";
import type { Code } from "./code.js";
import { type Word, wordsOf } from "./formula/words.js";
import { textAround, Written } from "./formula/written.js";
import { nodeAt } from "./syntax.js";

/** The string, template or sum of those that a cursor is inside. */
export function textAt(
  { ts }: Code,
  file: ts.SourceFile,
  position: number,
): { piece: ts.Node; whole: ts.Node } | undefined {
  const piece = nodeAt(file, position);
  const whole = textAround(ts, piece);
  if (whole === undefined) return undefined;
  const closer =
    ts.isTemplateHead(piece) || ts.isTemplateMiddle(piece)
      ? 2
      : (piece as ts.LiteralLikeNode).isUnterminated
        ? 0
        : 1;
  return position > piece.getStart() && position <= piece.end - closer ? { piece, whole } : undefined;
}

/** The word of a formula that a cursor is on, or else the name that it follows. */
export function wordAt(formula: Written, position: number): Word | undefined {
  const offset = formula.offsetAt(position);
  const words = wordsOf(formula.text);
  const on = words.find(({ start, end }) => start <= offset && offset < end);
  return on?.kind === "symbol" || on === undefined
    ? (words.find(({ kind, end }) => kind === "column" && end === offset) ?? on)
    : on;
}

/** The name of a property, where one is declared, given or read, that a cursor touches. */
export function propertyAt({ ts }: Code, file: ts.SourceFile, position: number): ts.Identifier | undefined {
  const node = nodeAt(file, position);
  if (!ts.isIdentifier(node)) return undefined;
  const { parent } = node;
  if (ts.isBindingElement(parent))
    return ts.isObjectBindingPattern(parent.parent) && (parent.propertyName ?? parent.name) === node
      ? node
      : undefined;
  const names =
    ts.isPropertyAccessExpression(parent) ||
    ts.isPropertyAssignment(parent) ||
    ts.isShorthandPropertyAssignment(parent) ||
    ts.isPropertySignature(parent) ||
    ts.isPropertyDeclaration(parent);
  return names && parent.name === node ? node : undefined;
}

/** What the column at a cursor would be called, if there is one: a string may be a name, or a formula. */
export function namesAt(code: Code, file: ts.SourceFile, position: number): string[] {
  const { ts } = code;
  const property = propertyAt(code, file, position);
  if (property !== undefined) return [property.text];
  const text = textAt(code, file, position);
  if (text === undefined) return [];
  const namesModule = code.checker.getSymbolAtLocation(text.whole)?.declarations?.some(ts.isSourceFile);
  if (namesModule) return [];
  const word = wordAt(new Written(ts, text.whole), position);
  const whole = ts.isStringLiteralLike(text.whole) ? [text.whole.text] : [];
  return [
    ...new Set([...whole, ...(word?.kind === "column" || word?.kind === "text" ? [word.text] : [])]),
  ].filter(Boolean);
}
