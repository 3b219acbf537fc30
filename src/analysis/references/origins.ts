import type ts from "typescript";
import { append } from "../../core/groups.js";
import { columnsOf } from "../api.js";
import { spanOf } from "../syntax.js";
import { declaredNames, itemOf, valuesBehind } from "../uses/annotations.js";
import { Descent } from "../uses/descent.js";
import { sitesOf } from "../uses/flow.js";
import { type Mention, type Mentions, spelledBy } from "../uses/mentions.js";
import { GIVING_ROWS, isRowType } from "../uses/rows.js";
import { type CallStack, reachable, type Site } from "../uses/site.js";

/** Finds where the column of a frame, a schema or a row was given its name. */
export class Origins {
  readonly descent: Descent;
  /** For the type of a schema's columns or rows, what has them. It finds what cannot be traced by value. */
  readonly #byType = new Map<ts.Type, Site[]>();

  constructor(
    private readonly mentions: Mentions,
    top: CallStack,
  ) {
    this.descent = new Descent(mentions);
    const { code, index } = mentions.flow;
    const { ts, checker } = code;
    for (const node of index.nodes) {
      const name = index.apiCalls.get(node) ?? "";
      if (name === "schema") this.#add(columnsOf(code, node), [top.at(node)]);
      else if (GIVING_ROWS.includes(name)) this.#addRows(checker.getTypeAtLocation(node), [top.at(node)]);
      else if (ts.isTypeReferenceNode(node) || ts.isIndexedAccessTypeNode(node)) {
        const values = sitesOf(valuesBehind(code, [node]), top);
        if (values.length > 0) this.#addRows(checker.getTypeFromTypeNode(node), values);
      }
    }
  }

  /** What is known to have rows or columns of this type. */
  holdersOf(type: ts.Type | undefined): readonly Site[] {
    return (type && this.#byType.get(type.getNonNullableType())) ?? [];
  }

  /** The places that name the column, nearest first. A verb that makes the name up stands for itself. */
  of(holder: Site): Mention[] {
    return this.#search(holder, false);
  }

  /** The same, and also those of the columns that it replaces, which must keep its name. */
  tiedTo(holder: Site): Mention[] {
    return this.#search(holder, true);
  }

  /** Where the column is named at this very site. */
  at(site: Site): Mention[] {
    const { code, index } = this.mentions.flow;
    const { node } = site;
    const { parents, names = [] } = this.descent.stepTo(site);
    const spelt = names.filter(({ spelling }) => spelling !== undefined);
    const isMadeUp =
      index.apiCalls.has(node) &&
      spelt.length === 0 &&
      this.descent.has(node) &&
      !parents.some((parent) => this.#mayHave(parent));
    return isMadeUp && declaredNames(code, columnsOf(code, node), this.mentions.column).length === 0
      ? [{ node, span: spanOf(node) }]
      : spelt;
  }

  #search(holder: Site, withReplaced: boolean): Mention[] {
    const { code } = this.mentions.flow;
    const ancestors = (starts: readonly Site[]): Site[] => [
      ...reachable(starts, (site) => {
        const { parents, replaced = [] } = this.descent.stepTo(site);
        const next = withReplaced ? [...parents, ...replaced] : parents;
        return [...next, ...this.holdersOf(columnsOf(code, site.node))];
      }),
    ];
    const namesIn = (sites: readonly Site[]): Mention[] => [
      ...sites.flatMap((site) => this.at(site)),
      // As in `Frame<{ wind: "f64" }>`.
      ...sites
        .flatMap(({ node }) => declaredNames(code, columnsOf(code, node), this.mentions.column))
        .map((name) => spelledBy(code.ts, name)),
    ];
    const traced = namesIn(ancestors([holder]));
    return traced.length > 0
      ? traced
      : namesIn(ancestors(this.holdersOf(code.checker.getTypeAtLocation(holder.node))));
  }

  /** Groups have the columns of the frame that was grouped, and its keys. */
  #mayHave(site: Site): boolean {
    const { flow, column } = this.mentions;
    const has = this.descent.has(site.node);
    if (has !== undefined) return has;
    const columns = columnsOf(flow.code, site.node);
    if (columns === undefined || columns.getStringIndexType() !== undefined || columns.getProperty(column))
      return true;
    return flow.origins(site).some((origin) => this.descent.stepTo(origin).names?.length);
  }

  #addRows(type: ts.Type, holders: readonly Site[]): void {
    const { flow, column } = this.mentions;
    const row = itemOf(flow.code, type);
    if (isRowType(flow.code, row, column)) this.#add(row, holders);
  }

  #add(type: ts.Type | undefined, holders: readonly Site[]): void {
    if (type?.getProperty(this.mentions.column) === undefined) return;
    for (const holder of holders) append(this.#byType, type, holder);
  }
}
