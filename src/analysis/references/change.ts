import type ts from "typescript";
import { apiName } from "../api.js";
import type { Code } from "../code.js";
import { keyFor } from "../edit.js";
import { isShorthand, spanOf } from "../syntax.js";
import type { Mention } from "../uses/mentions.js";

/** A span that a new name replaces, with text on either side of it. An editor asks for the name only afterwards. */
export interface Change {
  readonly file: ts.SourceFile;
  readonly span: ts.TextSpan;
  readonly before?: string;
  readonly after?: string;
}

/** A change of all of `node`, whose text stays around the name at `span`. */
export function changeAround(node: ts.Node, span: ts.TextSpan, before: string, after: string): Change {
  const file = node.getSourceFile();
  return {
    file,
    span: spanOf(node),
    before: before + file.text.slice(node.getStart(), span.start),
    after: file.text.slice(span.start + span.length, node.end) + after,
  };
}

export function changeOf(code: Code, { node, span, spelling }: Mention, column: string): Change {
  const { ts } = code;
  const file = node.getSourceFile();
  if (spelling !== "name") return { file, span };
  // The variable of a shorthand keeps its name.
  if (isShorthand(ts, node)) return { file, span, after: `: ${node.getText()}` };
  // So does the field of a struct that is named after the column.
  const member = apiName(code, node.parent)?.endsWith("col") ? node.parent : node;
  const isField = ts.isStringLiteralLike(node) && apiName(code, member.parent) === "struct";
  return isField ? changeAround(member, span, `{ ${keyFor(column)}: `, " }") : { file, span };
}
