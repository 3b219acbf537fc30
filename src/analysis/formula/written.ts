import type ts from "typescript";
import type { Compiler } from "../code.js";
import { spanOfName } from "../syntax.js";

/** Stands for a part that is known only at run time. To the scanner it is a letter, so it joins a name beside it. */
const HOLE = "\uFFFC";

/** What one character of a string is written as, unless it continues the line. */
const CHARACTER = /\\(?:u\{\w*\}|u\w{4}|x\w{2}|\r\n|[^])|\r\n|[^]/g;
const CONTINUATION = /^\\[\r\n\u2028\u2029]/;

/** The text of a string, a template or a sum of those, and where each of its characters stands in the file. */
export class Written {
  #text = "";
  /** The parts whose text is not written here. */
  readonly holes: ts.Node[] = [];
  readonly #places: (readonly [start: number, end: number])[] = [];

  constructor(
    private readonly ts: Compiler,
    readonly node: ts.Node,
  ) {
    this.#add(node);
  }

  get text(): string {
    return this.#text;
  }

  /** Where the characters from `start` up to `end` are written. There must be at least one. */
  spanOf({ start, end }: { readonly start: number; readonly end: number }): ts.TextSpan {
    const [[from], [, to]] = [this.#places[start], this.#places[end - 1]];
    return { start: from, length: to - from };
  }

  /** How many characters come before a position in the file. */
  offsetAt(position: number): number {
    return this.#places.findLastIndex(([, end]) => end <= position) + 1;
  }

  #add(node: ts.Node): void {
    const { ts } = this;
    if (ts.isStringLiteralLike(node)) this.#addPiece(node, spanOfName(ts, node).start);
    else if (ts.isTemplateExpression(node)) {
      this.#addPiece(node.head, node.getStart() + 1);
      for (const { expression, literal } of node.templateSpans) {
        this.#addHole(expression);
        this.#addPiece(literal, literal.getStart() + 1);
      }
    } else if (isSum(ts, node)) for (const side of [node.left, node.right]) this.#add(side);
    else this.#addHole(node);
  }

  #addHole(node: ts.Node): void {
    this.holes.push(node);
    this.#text += HOLE;
    this.#places.push([node.getStart(), node.end]);
  }

  #addPiece(piece: ts.LiteralLikeNode, start: number): void {
    this.#text += piece.text;
    for (const { 0: source, index } of piece
      .getSourceFile()
      .text.slice(start, piece.end)
      .matchAll(CHARACTER)) {
      if (this.#places.length >= this.#text.length) break;
      if (CONTINUATION.test(source)) continue;
      const place = [start + index, start + index + source.length] as const;
      const isPair = source.startsWith("\\u{") && this.#text.codePointAt(this.#places.length)! > 0xffff;
      this.#places.push(...(isPair ? [place, place] : [place]));
    }
  }
}

function isSum(ts: Compiler, node: ts.Node): node is ts.BinaryExpression {
  return ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.PlusToken;
}

/** Whether `node` is a string, or puts one together. */
export function isText(ts: Compiler, node: ts.Node): boolean {
  return ts.isStringLiteralLike(node) || ts.isTemplateExpression(node) || isSum(ts, node);
}

/** The whole of the text that a string or a part of a template belongs to. */
export function textAround(ts: Compiler, piece: ts.Node): ts.Node | undefined {
  if (!ts.isStringLiteralLike(piece) && !ts.isTemplateLiteralToken(piece)) return undefined;
  let whole: ts.Node | undefined = ts.isStringLiteralLike(piece)
    ? piece
    : ts.findAncestor(piece, ts.isTemplateExpression);
  while (whole !== undefined && isSum(ts, whole.parent)) whole = whole.parent;
  return whole;
}

/** `text` as it must be written inside the string or the template at `node`. */
export function escapedIn(node: ts.Node, text: string): string {
  const [quote] = node.getText();
  const escaped = JSON.stringify(text).slice(1, -1);
  if (quote === '"') return escaped;
  return escaped.replace(/\\.|['`]|\$(?=\{)/g, (part) => {
    if (part.length > 1) return part === '\\"' ? '"' : part;
    return (part === "'") === (quote === "'") ? `\\${part}` : part;
  });
}
