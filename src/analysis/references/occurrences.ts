import type ts from "typescript";
import type { Code } from "../code.js";
import { touches } from "../syntax.js";
import { Flow } from "../uses/flow.js";
import { type Mention, Mentions } from "../uses/mentions.js";
import { readingsInProject, stacksAround } from "../uses/readings.js";
import { CallStack, type Site } from "../uses/site.js";
import { indexFor } from "./files.js";
import { Origins } from "./origins.js";
import { shapesInProject } from "./shapes.js";

/** A place that spells a column's name, or a verb that makes one up. There is one for each place. */
export interface Occurrence extends Mention {
  /** What the name is looked up in. A helper's may be looked up in several frames. */
  readonly holders: Site[];
}

const known = new WeakMap<Code, Map<string, Occurrences>>();

/** Everywhere that a project spells the columns of one name, and which of those places mean the same column. */
export class Occurrences {
  readonly mentions: Mentions;
  readonly origins: Origins;
  /** Each call that gives a frame or a schema, and each typed variable, as seen from each caller. */
  readonly values: readonly Site[];
  /** Frames and rows that must agree on the name, though nothing may spell it. */
  readonly agreeing: (readonly Site[])[] = [];
  readonly #all = new Map<string, Occurrence>();

  private constructor(flow: Flow, column: string) {
    const top = new CallStack();
    this.mentions = new Mentions(flow, column);
    this.origins = new Origins(this.mentions, top);
    this.values = valuesIn(flow, top).filter(({ node }) => this.origins.descent.has(node) !== undefined);
    for (const [holder, found] of readingsInProject(this.mentions, top)) this.#add([holder!], found);
    for (const [holders, found] of shapesInProject(this.mentions, this.origins, top)) {
      this.#add(holders, found);
      this.agreeing.push(holders);
    }
    for (const site of this.values) {
      if (!this.origins.descent.has(site.node)) continue;
      this.#add([site], this.origins.at(site));
      for (const origin of this.origins.of(site)) this.placeOf(origin);
    }
  }

  static of(code: Code, column: string): Occurrences {
    const byName = known.get(code) ?? known.set(code, new Map()).get(code)!;
    if (!byName.has(column)) byName.set(column, new Occurrences(new Flow(indexFor(code, column)), column));
    return byName.get(column)!;
  }

  get all(): Occurrence[] {
    return [...this.#all.values()];
  }

  at(file: ts.SourceFile, position: number): Occurrence | undefined {
    return this.all.find(
      ({ node, span, spelling }) => spelling && touches(span, position) && node.getSourceFile() === file,
    );
  }

  placeOf(mention: Mention): Occurrence {
    const { node, span, spelling } = mention;
    const key = JSON.stringify([node.getSourceFile().fileName, span.start, span.length, spelling]);
    if (!this.#all.has(key)) this.#all.set(key, { ...mention, holders: [] });
    return this.#all.get(key)!;
  }

  /** Where the column got its name, nearest first. A place that only gives the name is its own origin. */
  originsOf(occurrence: Occurrence): Occurrence[] {
    const origins = occurrence.holders
      .flatMap((holder) => this.origins.of(holder))
      .map((origin) => this.placeOf(origin));
    return occurrence.holders.length === 0 ? [occurrence] : [...new Set(origins)];
  }

  /** The places that share an origin with this one. */
  referencesOf(occurrence: Occurrence): Occurrence[] {
    const origins = new Set(this.originsOf(occurrence));
    return this.all.filter(
      (other) =>
        other.spelling && (origins.has(other) || this.originsOf(other).some((origin) => origins.has(origin))),
    );
  }

  #add(holders: readonly Site[], found: readonly Mention[]): void {
    for (const mention of found) if (mention.spelling) this.placeOf(mention).holders.push(...holders);
  }
}

function valuesIn(flow: Flow, top: CallStack): Site[] {
  const { code, index } = flow;
  const { ts } = code;
  return index.nodes
    .filter(
      (node) =>
        index.apiCalls.has(node) ||
        index.targets.has(node) ||
        ((ts.isParameter(node) || ts.isVariableDeclaration(node) || ts.isPropertyDeclaration(node)) &&
          node.type !== undefined),
    )
    .flatMap((node) => stacksAround(flow, node, top).map((stack) => stack.at(node)));
}
