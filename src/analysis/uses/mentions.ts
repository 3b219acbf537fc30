import type ts from "typescript";
import type { Dtype } from "../../core/dtype.js";
import { columnsOf, functionName, receiverOf } from "../api.js";
import { type Role, roleIn } from "../arguments.js";
import type { Compiler } from "../code.js";
import { insideOf, type Word, wordsOf } from "../formula/words.js";
import { isText, Written } from "../formula/written.js";
import { hasBody, literalOf, nodesIn, resultsOf, spanOf, spanOfName, symbolOf } from "../syntax.js";
import { annotationsOf, partsOfTypes } from "./annotations.js";
import { type Flow, sitesOf } from "./flow.js";
import { choiceOf, mayChoose } from "./selectors.js";
import type { CallStack, Site } from "./site.js";

/** A place that stands for a column. */
export interface Mention {
  readonly node: ts.Node;
  readonly span: ts.TextSpan;
  /**
   * How the name is written there: as a string or a key, or as a word of the formula at `node`.
   * A variable or a selector that stands for the column does not spell it.
   */
  readonly spelling?: "name" | "bare word" | "quoted word";
}

/** Code that names a column, and the frame, schema or row in which that name is looked up. */
export type Reading = readonly [holder: Site | undefined, mentions: readonly Mention[]];

export function spelledBy(ts: Compiler, name: ts.Node): Mention {
  return { node: name, span: spanOfName(ts, name), spelling: "name" };
}

export function spelledIn(formula: Written, word: Word): Mention {
  const spelling = word.quote ? "quoted word" : "bare word";
  return { node: formula.node, span: formula.spanOf(insideOf(word)), spelling };
}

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
    readonly flow: Flow,
    readonly column: string,
    private readonly dtype?: Dtype,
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

  /** Where the column is a key of the objects that some values may be. */
  amongKeys(objects: readonly Site[]): Mention[] {
    return objects
      .flatMap((object) => this.flow.members(object, this.column))
      .flatMap(({ node, stack }) => this.ofKey(stack.at((node as ts.ObjectLiteralElement).name!)));
  }

  /** For a property's name that is known to be the column's. */
  ofKey({ node, stack }: Site): Mention[] {
    const { ts } = this.flow.code;
    return ts.isComputedPropertyName(node)
      ? this.in([stack.at(node.expression)], "name")
      : [spelledBy(ts, node)];
  }

  #search(site: Site, role: Role): Mention[] {
    const { code } = this.flow;
    const { ts } = code;
    const { node, stack } = site;
    if (ts.isExpression(node)) {
      // What a frame was made from is no part of an expression that takes a value from it.
      if (columnsOf(code, node) !== undefined) return [];
      if (role === "formula" && isText(ts, node)) return this.#inFormula(site);
      const text = ts.isStringLiteralLike(node) ? node.text : literalOf(code, node);
      if (text !== undefined && !this.#mayName(text, role)) return [];
      if (ts.isStringLiteralLike(node)) return [spelledBy(ts, node)];
    }
    const inCall = ts.isCallExpression(node) ? this.#inCall(node, stack, role) : undefined;
    if (inCall !== undefined) return inCall;
    if (role === "input" && hasBody(ts, node)) return this.in(sitesOf(resultsOf(ts, node), stack), role);
    if (role === "input" && ts.isObjectLiteralExpression(node))
      return this.in(this.flow.properties(site), role);

    const isName = role !== "formula" && role !== "literal";
    const mentions = [...this.in(this.flow.sources(site), role), ...(isName ? this.#inTypes(node) : [])];
    const isReference = ts.isIdentifier(node) || ts.isCallExpression(node) || this.#isMember(site);
    return isReference && mentions.length > 0 ? [{ node, span: spanOf(node) }, ...mentions] : mentions;
  }

  #inCall(call: ts.CallExpression, stack: CallStack, role: Role): Mention[] | undefined {
    const { code, index } = this.flow;
    const name = index.apiCalls.get(call);
    const receiver = sitesOf([receiverOf(code.ts, call)], stack);
    if (name === undefined) {
      // As in `names.map(col)`.
      const mapper =
        receiver.length > 0 && call.arguments.length === 1 && functionName(code, call.arguments[0]);
      return mapper ? this.in(receiver, roleIn(mapper, 0)) : undefined;
    }
    this.visited.add(call);
    const args = sitesOf(call.arguments, stack);
    const choice = choiceOf(code, call);
    if (choice === undefined)
      return [...this.in(receiver, "literal"), ...args.flatMap((arg, i) => this.in([arg], roleIn(name, i)))];
    const named = this.in([...receiver, ...(roleIn(name, 0) === "name" ? args : [])], "chooser");
    return this.inSelector(call, named, role === "chooser" ? undefined : choice);
  }

  /**
   * A selector uses a column that it names, even to leave it out, or else one that it chooses.
   * Where it is only a part of another, its own `choice` does not count and is not given.
   */
  protected inSelector(call: ts.Node, named: Mention[], choice: ts.Type | undefined): Mention[] {
    if (named.length > 0 || choice === undefined) return named;
    return mayChoose(this.flow.code, choice, this.column, this.dtype)
      ? [{ node: call, span: spanOf(call) }]
      : [];
  }

  #inFormula({ node, stack }: Site): Mention[] {
    const formula = new Written(this.flow.code.ts, node);
    const words = this.#wordsNaming(formula.text).map((word) => spelledIn(formula, word));
    return [...words, ...this.in(sitesOf(formula.holes, stack), "formula")];
  }

  /** The name in a type such as `"wind" | "rain"`, which is all that a declaration file keeps of a constant. */
  #inTypes(node: ts.Node): Mention[] {
    const { code } = this.flow;
    const { ts } = code;
    const declaration = ts.isIdentifier(node) ? symbolOf(code, node)?.valueDeclaration : undefined;
    const isBuilt =
      declaration && ts.isVariableDeclaration(declaration) && declaration.getSourceFile().isDeclarationFile;
    const parts = isBuilt ? nodesIn(declaration) : partsOfTypes(code, annotationsOf(code, node));
    return [...parts]
      .filter((part) => ts.isStringLiteralLike(part) && part.text === this.column)
      .map((part) => spelledBy(ts, part));
  }

  /** Whether `site` is like `rules.calm`, rather than the `.str` of an expression. */
  #isMember(site: Site): boolean {
    const { ts } = this.flow.code;
    const { node } = site;
    if (!ts.isPropertyAccessExpression(node) && !ts.isElementAccessExpression(node)) return false;
    return this.flow.sources(site).some((source) => source.node !== node.expression);
  }

  #mayName(text: string, role: Role): boolean {
    return role === "formula"
      ? this.#wordsNaming(text).length > 0
      : role !== "literal" && text === this.column;
  }

  #wordsNaming(formula: string): Word[] {
    return wordsOf(formula).filter(
      ({ kind, text }) => kind === "column" && text === this.column && text !== "",
    );
  }
}
