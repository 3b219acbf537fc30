import type { SqlStatement } from "../plan/backend.js";
import type { Dialect } from "./dialect.js";
import { checkText, quoteName, quoteText } from "./quote.js";
import type { BoundText, Sql } from "./sql.js";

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

  /** @param table what to write before each column, where its name alone would be ambiguous */
  print(node: Sql, table?: Sql): string {
    switch (node.kind) {
      case "fragment":
        return node.parts.reduce(
          (text, part, i) => text + this.print(part, table) + node.texts[i + 1],
          node.texts[0],
        );
      case "bound":
        return this.#bind(node);
      case "name":
        return quoteName(node.name);
      case "column":
        return table === undefined ? quoteName(node.name) : `${this.print(table)}.${quoteName(node.name)}`;
    }
  }

  #bind(value: BoundText): string {
    const { text, type } = value;
    checkText(text, this.dialect);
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
