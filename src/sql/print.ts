import type { SqlStatement } from "../plan/backend.js";
import type { Dialect } from "./dialect.js";
import { quoteName, quoteText } from "./quote.js";
import type { BoundText, ColumnRef, Sql } from "./sql.js";

/** What a client is given for a value that is bound as this text. */
export type EncodeParameter = (text: string, type: string | null) => unknown;

/** Prints the parts of one statement, and gathers its parameters. */
export class Printer {
  readonly parameters: unknown[] = [];
  readonly #places = new Map<string | BoundText, number>();

  constructor(
    readonly dialect: Dialect,
    readonly encode: EncodeParameter = (text) => text,
  ) {}

  /** @param tableOf what qualifies a column that names no table, if anything must */
  print(node: Sql, tableOf: (column: ColumnRef) => string | null = () => null): string {
    switch (node.kind) {
      case "fragment":
        return node.parts.reduce(
          (text, part, i) => text + this.print(part, tableOf) + node.texts[i + 1],
          node.texts[0],
        );
      case "bound":
        return this.#bind(node);
      case "name":
        return quoteName(node.name);
      case "column": {
        const table = node.table ?? tableOf(node);
        return table === null ? quoteName(node.name) : `${table}.${quoteName(node.name)}`;
      }
    }
  }

  #bind(value: BoundText): string {
    const { text, type } = value;
    if (!this.dialect.bindsParameters)
      return type === null ? quoteText(text) : `CAST(${quoteText(text)} AS ${type})`;
    // A parameter with no type takes one from its place, so two places cannot share it.
    const key = type === null ? value : `${type} ${text}`;
    if (!this.#places.has(key)) this.#places.set(key, this.parameters.push(this.encode(text, type)));
    return `$${this.#places.get(key)}${type === null ? "" : `::${type}`}`;
  }
}

/** Any other statement than a plan's, such as a question for the catalog. */
export function printSql(node: Sql, dialect: Dialect, encode?: EncodeParameter): SqlStatement {
  const printer = new Printer(dialect, encode);
  return { sql: printer.print(node), parameters: printer.parameters };
}
