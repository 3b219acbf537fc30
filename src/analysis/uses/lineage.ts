import type ts from "typescript";
import type { Fields } from "../../core/dtype.js";
import { append } from "../../core/groups.js";
import { columnsOf, namesIn, receiverOf } from "../api.js";
import type { Code } from "../code.js";
import { keyOf, nodesIn, symbolOf } from "../syntax.js";
import { type Flow, sitesOf } from "./flow.js";
import type { Mentions } from "./mentions.js";
import { CallStack, reachable, type Site } from "./site.js";

/** A column of one schema. */
export interface Subject {
  readonly column: string;
  /** All of the schema's columns, and the data files that it is for. */
  readonly fields: Fields;
  readonly files: readonly string[];
  /** The schema's definition, if the project has it. */
  readonly definition: ts.Node | undefined;
}

/** Tells which frames, queries, scopes and rows have the subject's column, rather than another of that name. */
export class Lineage {
  readonly #type: ts.Type | undefined;
  /** For each call of `query`, the frames that its queries are run on. */
  readonly #inputs = new Map<ts.Node, Site[]>();
  readonly #answers = new Map<Site, boolean>();

  constructor(
    private readonly flow: Flow,
    private readonly mentions: Mentions,
    private readonly subject: Subject,
  ) {
    const { code } = flow;
    const { ts } = code;
    const { apiCalls } = flow.index;
    const type = subject.definition && columnsOf(code, subject.definition);
    this.#type = namesIn(type) && type;
    const stack = new CallStack();
    for (const [node, name] of apiCalls) {
      if (name !== "run" || !ts.isCallExpression(node) || node.arguments.length === 0) continue;
      for (const step of reachable([stack.at(node)], (site) => this.#chainedFrom(site))) {
        if (apiCalls.get(step.node) === "query") append(this.#inputs, step.node, stack.at(node.arguments[0]));
      }
    }
  }

  carries(site: Site): boolean {
    if (!this.#answers.has(site)) {
      const ancestors = reachable([site], (from) => (this.#answers.has(from) ? [] : this.#parents(from)));
      const carries = [...ancestors].some((from) => this.#answers.get(from) ?? this.#isRoot(from));
      for (const settled of carries ? [site] : ancestors) this.#answers.set(settled, carries);
    }
    return this.#answers.get(site)!;
  }

  #isRoot(site: Site): boolean {
    const { code } = this.flow;
    const { ts } = code;
    const { node } = site;
    const { column, fields, definition } = this.subject;
    const type = columnsOf(code, node);
    if (node === definition || (type !== undefined && type === this.#type)) return true;
    if (this.#readsDataFile(site)) return true;
    const names = namesIn(type);
    // A helper that nothing in the project calls may be given any frame that has the columns it asks for.
    const isUntraced = !ts.isExpression(node) && this.flow.sources(site).length === 0;
    if (!isUntraced || names === undefined || code.isDeclaredByTypeframe(type!.symbol)) return false;
    return names.includes(column) && names.every((name) => fields.has(name));
  }

  /** A file that is read with no schema is known by its name. */
  #readsDataFile({ node, stack }: Site): boolean {
    const { ts } = this.flow.code;
    if (!ts.isCallExpression(node) || !this.flow.index.apiCalls.get(node)?.startsWith("read")) return false;
    const [path, options] = sitesOf(node.arguments, stack);
    if (path === undefined || this.#schemasOf(options).length > 0) return false;
    const names = new Set(this.subject.files.map((file) => basename(file)));
    return this.flow
      .origins(path)
      .some((from) => ts.isStringLiteralLike(from.node) && names.has(basename(from.node.text)));
  }

  #chainedFrom(site: Site): readonly Site[] {
    const { ts } = this.flow.code;
    const { node, stack } = site;
    const sources = this.flow.sources(site);
    const isStep = sources.length === 0 && this.flow.index.apiCalls.has(node) && ts.isCallExpression(node);
    return isStep ? sitesOf([receiverOf(ts, node)], stack) : sources;
  }

  /** What the value at `site` may have its column from. */
  #parents(site: Site): readonly Site[] {
    const { ts } = this.flow.code;
    const { node, stack } = site;
    if (this.#lacksColumn(node)) return [];
    const chained = this.#chainedFrom(site);
    if (!ts.isCallExpression(node)) return [...chained, ...sitesOf(this.#typedAfter(node), stack)];
    const { column } = this.subject;
    const args = sitesOf(node.arguments, stack);
    const name = this.flow.index.apiCalls.get(node);
    const keyed = (key: string): Site[] =>
      args.flatMap((arg) => [arg, ...this.flow.results(arg)]).flatMap((arg) => this.flow.members(arg, key));
    switch (name ?? "") {
      case "select":
      case "withColumns":
      case "agg": {
        const replacements = keyed(column);
        return replacements.length > 0 && this.mentions.in(replacements, "input").length === 0 ? [] : chained;
      }
      case "rename":
      case "extend":
        return keyed(column).length > 0 ? [] : chained;
      case "join":
      case "joinAsof": {
        // Where both sides have the column, the right one's takes a suffix, unless it is a key.
        const isKey = this.mentions.in([...keyed("on"), ...keyed("by")], "name").length > 0;
        return isKey || chained.some((left) => this.#lacksColumn(left.node))
          ? [...chained, ...args.slice(0, 1)]
          : chained;
      }
      case "concat":
      case "check":
        return [...chained, ...args];
      case "query":
        return [...chained, ...(this.#inputs.get(node) ?? [])];
      default:
        return name?.startsWith("read") ? this.#schemasOf(args[1]) : chained;
    }
  }

  /** A reader's schema is among its options, or in their place. */
  #schemasOf(options: Site | undefined): Site[] {
    const { code } = this.flow;
    if (options === undefined) return [];
    return columnsOf(code, options.node) ? [options] : this.flow.members(options, "schema");
  }

  #lacksColumn(node: ts.Node): boolean {
    const { code } = this.flow;
    return namesIn(columnsOf(code, node))?.includes(this.subject.column) === false;
  }

  /** The `x` of each `typeof x` in a declaration's type, as in `row: Row<typeof Weather>`, through any aliases. */
  #typedAfter(declaration: ts.Node): ts.Node[] {
    const { code } = this.flow;
    const { ts } = code;
    const values: ts.Node[] = [];
    const types = new Set(annotationsOf(code, declaration));
    for (const type of types) {
      for (const node of nodesIn(type)) {
        if (ts.isTypeQueryNode(node))
          values.push(ts.isIdentifier(node.exprName) ? node.exprName : node.exprName.left);
        const alias = ts.isTypeReferenceNode(node) ? symbolOf(code, node.typeName) : undefined;
        const [named] = code.isDeclaredByTypeframe(alias) ? [] : (alias?.declarations ?? []);
        if (named !== undefined && ts.isTypeAliasDeclaration(named)) types.add(named.type);
      }
    }
    return values;
  }
}

/** The type that is written for a variable or a parameter, or for the property that `props.row` or `{ row }` reads. */
function annotationsOf(code: Code, node: ts.Node): ts.TypeNode[] {
  const { ts, checker } = code;
  if (ts.isParameter(node) || ts.isVariableDeclaration(node)) return node.type ? [node.type] : [];
  let property: ts.Symbol | undefined;
  if (ts.isPropertyAccessExpression(node)) property = symbolOf(code, node.name);
  else if (ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent)) {
    const key = keyOf(code, node.propertyName ?? node.name);
    property = key === undefined ? undefined : checker.getTypeAtLocation(node.parent).getProperty(key);
  }
  const declarations = code.isDeclaredByTypeframe(property) ? [] : (property?.declarations ?? []);
  return declarations.flatMap((declaration) =>
    ts.isPropertySignature(declaration) || ts.isPropertyDeclaration(declaration)
      ? (declaration.type ?? [])
      : [],
  );
}

function basename(path: string): string {
  return path.replace(/^.*[\\/]/, "");
}
