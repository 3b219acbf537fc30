import { TypeframeError } from "../../core/errors.js";
import { CALLABLE } from "../../dsl/formula.js";
import { BINARY, ESCAPES, KEYWORDS, NAMESPACES } from "../../plan/formula/grammar.js";
import { Scanner } from "../../plan/formula/scan.js";

/** A word of a formula. The range of a string includes its quotes. */
export interface Word {
  readonly kind: "column" | "function" | "method" | "key" | "text" | "value" | "symbol";
  /** A string's value, a method's name with its namespace, or else the word itself. */
  readonly text: string;
  readonly start: number;
  readonly end: number;
  readonly quote?: "closed" | "open" | undefined;
  /** The brackets that it stands in. */
  readonly within?: Brackets | undefined;
}

/** A place in a call's parentheses, or in a list or an object there. */
export interface Brackets {
  readonly opener: string;
  /** The index of the word that names the call. */
  readonly callee: number | undefined;
  /** Which argument it is, not counting a method's receiver, and which option. */
  readonly argument: number;
  readonly key?: string;
}

type Token = Omit<Word, "kind" | "within"> & { readonly kind: "name" | "string" | "value" | "symbol" };

const [OPENERS, CLOSERS] = [
  ["(", "[", "{"],
  [")", "]", "}"],
];

/** What each word of a formula is. Unlike the parser, it takes one that is unfinished or wrong. */
export function wordsOf(formula: string): Word[] {
  const tokens = tokensOf(formula);
  const words: Word[] = [];
  const open: Brackets[] = [];
  for (const [index, token] of tokens.entries()) {
    const within = open.at(-1);
    const [before, after] = [
      punctuationOf(tokens[index - 1]),
      index + 1 in tokens ? punctuationOf(tokens[index + 1]) : "end",
    ];
    const kind = kindOf(token, before, after, within, words[within?.callee ?? -1]);
    const namespace = kind === "method" ? namespaceAt(words, index - 2) : undefined;
    words.push({ ...token, kind, within, text: namespace ? `${namespace}.${token.text}` : token.text });

    const symbol = punctuationOf(token);
    if (symbol === "(") {
      const isCall = ["function", "method"].includes(words[index - 1]?.kind);
      open.push({ opener: symbol, callee: isCall ? index - 1 : undefined, argument: 0 });
    } else if (OPENERS.includes(symbol))
      open.push({ callee: undefined, argument: 0, ...within, opener: symbol });
    else if (CLOSERS.includes(symbol)) open.pop();
    else if (kind === "key") open[open.length - 1] = { ...within!, key: token.text };
    else if (symbol === "," && within?.opener === "(")
      open[open.length - 1] = { ...within, argument: within.argument + 1 };
  }
  return words;
}

function kindOf(
  token: Token,
  before: string,
  after: string,
  within: Brackets | undefined,
  callee: Word | undefined,
): Word["kind"] {
  if (token.kind === "symbol" || token.kind === "value") return token.kind;
  if (within?.opener === "{" && (before === "{" || before === ",")) return "key";
  if (token.kind === "string") {
    const isWhole = ["(", "[", ",", ":"].includes(before) && [...CLOSERS, ",", "end"].includes(after);
    return isWhole && callee !== undefined && takesNames(callee, within?.key) ? "column" : "text";
  }
  if (before === ".") return "method";
  if (Object.hasOwn(KEYWORDS, token.text)) return "value";
  return after === "(" ? "function" : "column";
}

/** Whether a bare string among a call's arguments, or in one of its options, names a column. */
export function takesNames({ kind, text }: Pick<Word, "kind" | "text">, key?: string): boolean {
  if (kind === "function" && text === "col") return true;
  const rule = CALLABLE[kind === "method" ? "method" : "function"].get(text);
  const setting = rule?.settings?.find(({ name }) => name === key);
  return setting === undefined
    ? rule?.takesNames === true || rule?.layout === "keyed"
    : setting.accepts === "keys";
}

/** The namespace, such as `str`, that the word at `index` is. */
export function namespaceAt(words: readonly Word[], index: number): string | undefined {
  const word: Word | undefined = words[index];
  return word?.kind === "method" && (NAMESPACES as readonly string[]).includes(word.text)
    ? word.text
    : undefined;
}

export function punctuationOf(word: Token | Word | undefined): string {
  return word?.kind === "symbol" ? word.text : "";
}

/** The range of a word, less any quotes. */
export function insideOf({ start, end, quote }: Word): { start: number; end: number } {
  return quote === undefined ? { start, end } : { start: start + 1, end: quote === "open" ? end : end - 1 };
}

/** The index of the first word of the operand, with its methods, whose last word is at `last`. */
export function operandStart(words: readonly Word[], last: number): number {
  let [index, depth] = [last, 0];
  for (; index > 0; index--) {
    const symbol = punctuationOf(words[index]);
    depth += Number(CLOSERS.includes(symbol)) - Number(OPENERS.includes(symbol));
    const isCalled = symbol === "(" && ["function", "method"].includes(words[index - 1].kind);
    if (depth <= 0 && !isCalled && symbol !== "." && words[index].kind !== "method") break;
  }
  return index;
}

function tokensOf(formula: string): Token[] {
  const scanner = new Scanner(formula);
  const tokens: Token[] = [];
  while (scanner.peek() !== "") {
    const start = scanner.at;
    tokens.push({ ...nextToken(scanner, formula), start, end: scanner.at });
  }
  return tokens;
}

function nextToken(scanner: Scanner, formula: string): Omit<Token, "start" | "end"> {
  const [start, first] = [scanner.at, scanner.peek()];
  try {
    const text = scanner.string();
    if (text !== undefined) return { kind: "string", text, quote: "closed" };
    if (scanner.number() !== undefined) return { kind: "value", text: formula.slice(start, scanner.at) };
  } catch (error) {
    if (!(error instanceof TypeframeError)) throw error;
    if (/\d/.test(first)) return { kind: "value", text: scanner.name() };
    return { kind: "string", text: formula.slice(start + 1, scanner.at), quote: "open" };
  }
  const name = scanner.name();
  if (name !== "") return { kind: "name", text: name };
  const symbol = [scanner.peek(3), scanner.peek(2)].find((text) => Object.hasOwn(BINARY, text)) ?? first;
  scanner.take(symbol);
  return { kind: "symbol", text: symbol };
}

/** `text` as it must be written between a formula's quotes. */
export function inQuotes(text: string, quote: string): string {
  const escapes = Object.entries(ESCAPES).filter(([letter]) => letter === quote || !`'"`.includes(letter));
  return escapes.reduce((escaped, [letter, character]) => escaped.replaceAll(character, `\\${letter}`), text);
}

/** How a formula refers to a column: by its bare name, if that can stand. */
export function columnInFormula(name: string, quote: string): string {
  const [word] = wordsOf(name);
  const isBare = word?.kind === "column" && word.quote === undefined && word.text === name;
  return isBare ? name : `col(${quote}${inQuotes(name, quote)}${quote})`;
}
