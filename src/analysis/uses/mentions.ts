import type ts from "typescript";
import type { Dtype } from "../../core/dtype.js";
import { TypeframeError } from "../../core/errors.js";
import { postOrder } from "../../core/post-order.js";
import { parseFormula, type Syntax } from "../../plan/formula/parse.js";
import { columnsOf, receiverOf } from "../api.js";
import type { Compiler } from "../code.js";
import { hasBody, literalOf, resultsOf, wordOffsets } from "../syntax.js";
import { type Flow, sitesOf } from "./flow.js";
import { choiceOf, mayChoose } from "./selectors.js";
import type { CallStack, Site } from "./site.js";

/**
 * What a string means where a value is used. An "input" is a name that may also come in an object or a callback.
 * A "chooser" is a name within a selector, where another selector is only a part of the choice.
 */
export type Role = "input" | "name" | "chooser" | "formula" | "literal";

/** A place in a file, as an offset. */
export interface Mention {
  readonly file: ts.SourceFile;
  readonly position: number;
}

/** Code that names a column, and the frame, schema or row in which that name is looked up. */
export type Reading = readonly [holder: Site | undefined, mentions: readonly Mention[]];

/** The role of the arguments of each function that reads columns. To the others, a string is a literal. */
const ROLES: Readonly<Record<string, Role>> = {
  col: "name",
  "bound col": "name",
  expr: "formula",
  "bound expr": "formula",
  byName: "name",
  "with columns": "input",
  struct: "input",
};

/** Finds where the expressions, names and formulas that flow into a value name one column. */
export class Mentions {
  /** The calls of typeframe that any search has come through. */
  readonly visited = new Set<ts.Node>();
  readonly #found: Record<Role, Map<Site, readonly Mention[]>> = {
    input: new Map(),
    name: new Map(),
    chooser: new Map(),
    formula: new Map(),
    literal: new Map(),
  };

  constructor(
    private readonly flow: Flow,
    private readonly column: string,
    private readonly dtype: Dtype | undefined,
  ) {}

  /** Where the column is named, and each reference by which that reaches `sites`. */
  in(sites: readonly Site[], role: Role): Mention[] {
    const found = this.#found[role];
    const mentions = sites.flatMap((site) => {
      if (!found.has(site)) found.set(site, []).set(site, this.#search(site, role));
      return found.get(site)!;
    });
    return [...new Set(mentions)];
  }

  #search(site: Site, role: Role): Mention[] {
    const { code } = this.flow;
    const { ts } = code;
    const { node, stack } = site;
    const { apiCalls } = this.flow.index;
    if (ts.isExpression(node)) {
      // What a frame was made from is no part of an expression that takes a value from it.
      if (columnsOf(code, node) !== undefined) return [];
      const text = literalOf(code, node);
      if (text !== undefined && !this.#isNamedBy(text, role)) return [];
      if (ts.isStringLiteralLike(node)) return this.#within(node, role);
    }
    const name = apiCalls.get(node);
    if (name !== undefined && ts.isCallExpression(node)) {
      this.visited.add(node);
      const choice = choiceOf(code, node);
      if (choice !== undefined) return this.#inSelector(node, stack, choice, role);
      const args = name.endsWith("expr") ? node.arguments.slice(0, 1) : node.arguments;
      const receiver = this.in(sitesOf([receiverOf(ts, node)], stack), "literal");
      return [...receiver, ...this.in(sitesOf(args, stack), ROLES[name] ?? "literal")];
    }
    if (role === "input" && hasBody(ts, node)) return this.in(sitesOf(resultsOf(ts, node), stack), role);
    if (role === "input" && ts.isObjectLiteralExpression(node))
      return this.in(this.flow.properties(site), role);
    if (role === "formula" && (ts.isTemplateExpression(node) || isSum(ts, node)))
      return this.#inPieces(node, site);

    const mentions = this.in(this.flow.sources(site), role);
    const isReference = ts.isIdentifier(node) || ts.isCallExpression(node) || this.#isMember(site);
    return isReference && mentions.length > 0 ? [mentionAt(node), ...mentions] : mentions;
  }

  /** A selector uses a column that it names, even to leave it out, or else one that it chooses. */
  #inSelector(call: ts.CallExpression, stack: CallStack, choice: ts.Type, role: Role): Mention[] {
    const { code } = this.flow;
    const { ts } = code;
    const { apiCalls } = this.flow.index;
    const args = ROLES[apiCalls.get(call)!] === "name" ? call.arguments : [];
    const named = this.in(sitesOf([receiverOf(ts, call), ...args], stack), "chooser");
    if (named.length > 0 || role === "chooser") return named;
    return mayChoose(code, choice, this.column, this.dtype) ? [mentionAt(call)] : [];
  }

  /** Whether `site` is like `rules.calm`, rather than the `.str` of an expression. */
  #isMember(site: Site): boolean {
    const { ts } = this.flow.code;
    const { node } = site;
    if (!ts.isPropertyAccessExpression(node) && !ts.isElementAccessExpression(node)) return false;
    return this.flow.sources(site).some((source) => source.node !== node.expression);
  }

  #isNamedBy(text: string, role: Role): boolean {
    if (role !== "formula") return role !== "literal" && text === this.column;
    try {
      const parts = postOrder([parseFormula(text)], (syntax) => ("args" in syntax ? syntax.args : []));
      return parts.some((syntax) => columnsNamedBy(syntax).includes(this.column));
    } catch (error) {
      // It may be a piece of a formula that is put together at run time.
      if (error instanceof TypeframeError) return wordOffsets(text, this.column).length > 0;
      throw error;
    }
  }

  /** A formula may run over several lines, of which only some name the column. */
  #within(literal: ts.Node, role: Role): Mention[] {
    const offsets = role === "formula" ? wordOffsets(literal.getText(), this.column) : [];
    return (offsets.length > 0 ? offsets : [0]).map((offset) => mentionAt(literal, offset));
  }

  #inPieces(node: ts.TemplateExpression | ts.BinaryExpression, { stack }: Site): Mention[] {
    const { ts } = this.flow.code;
    if (ts.isBinaryExpression(node)) return this.in(sitesOf([node.left, node.right], stack), "formula");
    const texts = [node.head, ...node.templateSpans.map(({ literal }) => literal)];
    const values = node.templateSpans.map(({ expression }) => expression);
    return [
      ...texts
        .filter(({ text }) => this.#isNamedBy(text, "formula"))
        .flatMap((text) => this.#within(text, "formula")),
      ...this.in(sitesOf(values, stack), "formula"),
    ];
  }
}

export function mentionAt(node: ts.Node, offset = 0): Mention {
  return { file: node.getSourceFile(), position: node.getStart() + offset };
}

function isSum(ts: Compiler, node: ts.Node): node is ts.BinaryExpression {
  return ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.PlusToken;
}

/** What takes a string for a column's name in a formula. */
const NAMING_FUNCTIONS = ["col", "sum", "mean", "min", "max", "corr", "cov", "date", "datetime"];
const NAMING_METHODS = ["over", "sortBy", "minBy", "maxBy"];

function columnsNamedBy(syntax: Syntax): unknown[] {
  if (syntax.kind === "column") return [syntax.name];
  const takesNames =
    (syntax.kind === "function" && NAMING_FUNCTIONS.includes(syntax.name)) ||
    (syntax.kind === "method" && NAMING_METHODS.includes(syntax.name));
  return takesNames ? syntax.args.flatMap((arg) => (arg.kind === "literal" ? [arg.value] : [])) : [];
}
