import type ts from "typescript";
import type { Compiler } from "./code.js";
import { columnInFormula, inQuotes } from "./formula/words.js";
import { escapedIn } from "./formula/written.js";

/** A change that mends a mistake. */
export interface Fix {
  readonly title: string;
  readonly changes: readonly ts.TextChange[];
}

/** The quote that a formula can use with no escape, inside the string at `node`. */
export function quoteWithin(node: ts.Node): string {
  return node.getText().startsWith("'") ? '"' : "'";
}

/** A word as it must be written in the formula at `node`: after a quote, or else bare or in `col`. */
export function spelledInFormula(
  node: ts.Node,
  word: string,
  isColumn: boolean,
  quote: string | undefined,
): string {
  if (quote !== undefined) return escapedIn(node, inQuotes(word, quote));
  return escapedIn(node, isColumn ? columnInFormula(word, quoteWithin(node)) : word);
}

/** A name as it must be written in place of the string's text, or the key, at `node`. */
export function spelledAt(ts: Compiler, node: ts.Node, name: string): string {
  if (ts.isStringLiteralLike(node)) return escapedIn(node, name);
  const key = keyFor(name);
  return ts.isShorthandPropertyAssignment(node.parent) ? `${key}: ${node.getText()}` : key;
}

export function keyFor(name: string): string {
  return /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(name) ? name : JSON.stringify(name);
}
