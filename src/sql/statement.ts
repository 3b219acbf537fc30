import { postOrder } from "../core/post-order.js";
import { Names } from "./names.js";
import type { Printer } from "./print.js";
import { quoteName } from "./quote.js";
import { type Name, name, partsOf, raw, type Sql } from "./sql.js";

export interface Item {
  readonly name: string;
  readonly sql: Sql;
}

export interface Select {
  readonly items: readonly Item[];
  /** A table, and then each join. */
  readonly from: readonly Sql[];
  readonly where: readonly Sql[];
  /** With an empty list, all the rows are one group. */
  readonly groupBy?: readonly Sql[] | undefined;
  readonly orderBy?: readonly Sql[] | undefined;
  /** What the columns of `orderBy` belong to, where an item has the name of one. */
  readonly orderedTable?: Sql | undefined;
  /** An offset, a limit or a fence. */
  readonly ending?: string | undefined;
}

const LINE_WIDTH = 100;

/** Named queries, each of which reads only those before it. */
export class Statement {
  /** Several selects are a `UNION ALL`. */
  readonly #queries = new Map<Sql, readonly Select[]>();
  readonly #names: Names;
  readonly #stored = new Set<Sql>();

  /** @param tables the names of the tables that it reads, which a query of the same name would hide */
  constructor(tables: Iterable<string>) {
    this.#names = new Names(tables);
  }

  add(label: string, ...selects: readonly Select[]): Name {
    const table = name(this.#names.fresh(label));
    this.#queries.set(table, selects);
    return table;
  }

  /** Has a named query computed once, so that all who read it see the same rows. Trino has no way to ask that. */
  store(table: Sql): void {
    this.#stored.add(table);
  }

  print(result: Select, printer: Printer): string {
    const queries = this.#usedBy(result).map(([table, selects]) => {
      const body = selects.map((select) => printSelect(select, printer, "  ")).join("\n  UNION ALL\n");
      return `${printer.print(table)} AS ${this.#stored.has(table) ? "MATERIALIZED " : ""}(\n${body}\n)`;
    });
    return (queries.length === 0 ? "" : `WITH ${queries.join(",\n")}\n`) + printSelect(result, printer, "");
  }

  /** The queries that a select needs, each with only the columns that are read. */
  #usedBy(result: Select): [Sql, Select[]][] {
    const wanted = new Map<Sql, Set<string>>();
    const note = ({ items, from, where, groupBy = [], orderBy = [] }: Select): void => {
      const nodes = postOrder(
        [...items.map(({ sql }) => sql), ...from, ...where, ...groupBy, ...orderBy],
        partsOf,
      );
      const columns = nodes.flatMap((node) => (node.kind === "column" ? [node.name] : []));
      for (const table of nodes.filter((node) => this.#queries.has(node))) {
        wanted.set(table, new Set([...(wanted.get(table) ?? []), ...columns]));
      }
    };
    note(result);
    const used: [Sql, Select[]][] = [];
    for (const [table, selects] of [...this.#queries].reverse()) {
      const columns = wanted.get(table);
      if (columns === undefined) continue;
      const narrowed = selects.map((select) => ({
        ...select,
        items: select.items.filter((item) => columns.has(item.name)),
      }));
      narrowed.forEach(note);
      used.push([table, narrowed]);
    }
    return used.reverse();
  }
}

function printSelect(select: Select, printer: Printer, indent: string): string {
  const { items, from, where, groupBy, orderBy = [], orderedTable, ending } = select;
  const printAll = (nodes: readonly Sql[], table?: Sql): string[] =>
    nodes.map((node) => printer.print(node, table));
  const list = (keyword: string, texts: readonly string[]): string[] => {
    if (texts.length === 0) return [];
    const line = `${keyword} ${texts.join(", ")}`;
    if (line.length <= LINE_WIDTH || texts.length === 1) return [line];
    return [keyword, ...texts.map((text, i) => `  ${text}${i < texts.length - 1 ? "," : ""}`)];
  };
  const filler = { name: "_row", sql: raw(groupBy?.length === 0 ? "count(*)" : "1") };
  const printItem = ({ name: alias, sql }: Item): string =>
    printer.print(sql) + (sql.kind === "column" && sql.name === alias ? "" : ` AS ${quoteName(alias)}`);
  const lines = [
    ...list("SELECT", (items.length > 0 ? items : [filler]).map(printItem)),
    ...printAll(from).map((text, i) => (i === 0 ? `FROM ${text}` : text)),
    ...printAll(where).map((text, i) => `${i === 0 ? "WHERE" : "  AND"} ${text}`),
    ...list("GROUP BY", printAll(groupBy ?? [])),
    ...list("ORDER BY", printAll(orderBy, orderedTable)),
    ...(ending === undefined ? [] : [ending]),
  ];
  return lines.map((line) => indent + line).join("\n");
}
