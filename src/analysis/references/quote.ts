import type ts from "typescript";
import type { Compiler } from "../code.js";
import { quoteWithin } from "../edit.js";
import { isShorthand } from "../syntax.js";
import type { Mention } from "../uses/mentions.js";

/** The change after which a place can hold any name, such as one with a space. A string needs none. */
export function quoted(
  ts: Compiler,
  { node, span, spelling }: Mention,
  column: string,
): ts.TextChange | undefined {
  if (spelling === "bare word")
    return { span, newText: `col(${quoteWithin(node)}${column}${quoteWithin(node)})` };
  if (spelling !== "name" || !ts.isIdentifier(node)) return undefined;
  const [{ parent }, text] = [node, JSON.stringify(column)];
  if (ts.isPropertyAccessExpression(parent) && parent.name === node) {
    if (parent.questionDotToken) return { span, newText: `[${text}]` };
    return { span: { start: node.pos - 1, length: node.end - node.pos + 1 }, newText: `[${text}]` };
  }
  return { span, newText: isShorthand(ts, node) ? `${text}: ${column}` : text };
}
