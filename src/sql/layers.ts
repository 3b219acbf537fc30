import type { Names } from "./names.js";
import { type Builder, namesBeside, needsFence, type Relation } from "./relation.js";
import { type ColumnRef, columnRef, keyOf, type Sql } from "./sql.js";
import type { Item } from "./statement.js";

/**
 * The columns that expressions need computed before them: windows, which SQL does not nest, and long parts that
 * are used more than once. Each layer is a query that adds its columns to those of the layer below.
 */
export class Layers {
  readonly names: Names;
  readonly #layers: { readonly item: Item; readonly ref: ColumnRef }[][] = [];
  readonly #known = new Map<string, ColumnRef>();

  constructor(visible: readonly ColumnRef[], names = namesBeside(visible)) {
    this.names = names;
  }

  /** A column for an expression, in the lowest layer that has what it reads. Equal expressions share one. */
  add(sql: Sql, wanted: string, isWindow = false): ColumnRef {
    const key = keyOf(sql);
    if (!this.#known.has(key)) {
      const item = { name: this.names.fresh(wanted), sql };
      const ref = columnRef(item.name, sql.level + 1, isWindow ? undefined : sql.inlinedSize);
      (this.#layers[sql.level] ??= []).push({ item, ref });
      this.#known.set(key, ref);
    }
    return this.#known.get(key)!;
  }

  /** The relation with every layer's columns in sight. Its own values mean what they did. */
  over(relation: Relation, { dialect, statement }: Builder): Relation {
    return this.#layers.reduce((below, layer) => {
      const added = layer.map(({ item }) => item);
      const table = statement.add("prepared", {
        items: [...below.visible.map((sql) => ({ name: sql.name, sql })), ...added],
        from: below.from,
        where: below.where,
        ending: needsFence(added, dialect) ? dialect.fence : undefined,
      });
      const visible = [...below.visible, ...layer.map(({ ref }) => ref)];
      return { ...below, from: [table], table, isSource: false, visible, where: [] };
    }, relation);
  }
}
