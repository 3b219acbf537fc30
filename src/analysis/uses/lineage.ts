import type ts from "typescript";
import type { Fields } from "../../core/dtype.js";
import { columnsOf, namesIn } from "../api.js";
import { readsFiles } from "../arguments.js";
import { Descent } from "./descent.js";
import { type Flow, sitesOf } from "./flow.js";
import type { Mentions } from "./mentions.js";
import { reachable, type Site } from "./site.js";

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
  readonly #flow: Flow;
  readonly #descent: Descent;
  readonly #type: ts.Type | undefined;
  readonly #answers = new Map<Site, boolean>();

  constructor(
    mentions: Mentions,
    private readonly subject: Subject,
  ) {
    this.#flow = mentions.flow;
    this.#descent = new Descent(mentions);
    const type = subject.definition && columnsOf(this.#flow.code, subject.definition);
    this.#type = namesIn(type) && type;
  }

  carries(site: Site): boolean {
    if (!this.#answers.has(site)) {
      const ancestors = reachable([site], (from) => (this.#answers.has(from) ? [] : this.#parents(from)));
      const carries = [...ancestors].some((from) => this.#answers.get(from) ?? this.#isRoot(from));
      for (const settled of carries ? [site] : ancestors) this.#answers.set(settled, carries);
    }
    return this.#answers.get(site)!;
  }

  #parents(site: Site): readonly Site[] {
    const { parents, partner } = this.#descent.stepTo(site);
    return partner === undefined ? parents : [...parents, partner];
  }

  #isRoot(site: Site): boolean {
    const { code } = this.#flow;
    const { node } = site;
    const { column, fields, definition } = this.subject;
    const type = columnsOf(code, node);
    if (node === definition || (type !== undefined && type === this.#type)) return true;
    if (this.#readsDataFile(site)) return true;
    const names = namesIn(type);
    // A helper that nothing in the project calls may be given any frame that has the columns it asks for.
    const isUntraced = !code.ts.isExpression(node) && this.#flow.sources(site).length === 0;
    if (!isUntraced || names === undefined || code.isDeclaredByTypeframe(type!.symbol)) return false;
    return names.includes(column) && names.every((name) => fields.has(name));
  }

  /** A file that is read with no schema is known by its name. */
  #readsDataFile({ node, stack }: Site): boolean {
    const { code, index } = this.#flow;
    const { ts } = code;
    if (!ts.isCallExpression(node) || !readsFiles(index.apiCalls.get(node))) return false;
    const [path, options] = sitesOf(node.arguments, stack);
    if (path === undefined || this.#descent.schemasOf(options).length > 0) return false;
    const names = new Set(this.subject.files.map(basename));
    return this.#flow
      .origins(path)
      .some((from) => ts.isStringLiteralLike(from.node) && names.has(basename(from.node.text)));
  }
}

function basename(path: string): string {
  return path.replace(/^.*[\\/]/, "");
}
