import { type Column, structColumn } from "../../columns/column.js";
import type { Table } from "../../columns/table.js";
import { type Dtype, type EnumDtype, kindOf, type ListDtype, type StructDtype } from "../../core/dtype.js";
import { parserFor } from "../values/options.js";
import { type Block, type CellContext, columnName, ITEMS, type Path } from "./cells.js";
import { InferringReader } from "./inferring-reader.js";
import { ListReader } from "./list-reader.js";
import { PresenceReader } from "./presence-reader.js";
import type { Reader } from "./settle.js";
import { EnumReader, TextReader } from "./text-reader.js";
import { ValueReader } from "./value-reader.js";

/** A column's reader and those of a struct's fields, or of a list's items. */
interface Branch {
  reader: Reader;
  readonly fields?: ReadonlyMap<string, Branch>;
  readonly items?: Branch;
}

/** The readers of all the columns that are wanted from one file. */
export class TableReader {
  readonly context: CellContext;
  readonly #columns: ReadonlyMap<string, Branch>;

  /** A column with no dtype has its dtype inferred. */
  constructor(columns: Iterable<readonly [string, Dtype | undefined]>, context: CellContext) {
    this.context = context;
    this.#columns = new Map([...columns].map(([name, dtype]) => [name, this.#branch([name], dtype)]));
  }

  /** Every reader, those within structs and lists included. */
  get readers(): Reader[] {
    return [...this.#columns.values()].flatMap(readersOf);
  }

  get fields(): Map<string, Dtype> {
    return new Map([...this.#columns].map(([name, { reader }]) => [name, reader.dtype!]));
  }

  /** Ends inference, so that every batch has the same dtypes. */
  fixDtypes(mayHaveMore: boolean): void {
    for (const branch of this.#columns.values()) {
      if (branch.reader instanceof InferringReader) branch.reader = branch.reader.fixed(mayHaveMore);
    }
    if (mayHaveMore) this.adviseSchema();
  }

  /** Says that the dtypes come from only a part of the data, so that messages name the cure. */
  adviseSchema(): void {
    for (const reader of this.readers) {
      if (reader instanceof ValueReader)
        reader.advice = "; a stream's dtypes come from its first rows, so give a schema";
    }
  }

  finish(height: number): Table {
    return { fields: this.fields, columns: finished(this.#columns), height };
  }

  #branch(path: Path, dtype: Dtype | undefined): Branch {
    const { context } = this;
    if (dtype === undefined) return { reader: new InferringReader(path, context) };
    switch (kindOf(dtype)) {
      case "struct": {
        const fields = Object.entries((dtype as StructDtype).fields);
        return {
          reader: new PresenceReader(path, dtype, context),
          fields: new Map(fields.map(([name, field]) => [name, this.#branch([...path, name], field)])),
        };
      }
      case "list": {
        const items = this.#branch([...path, ITEMS], (dtype as ListDtype).item);
        return { reader: new ListReader(() => columnOf(items), path, dtype, context), items };
      }
      case "enum":
        return { reader: new EnumReader(path, dtype as EnumDtype, context) };
      case "str":
        return { reader: new TextReader(path, dtype, context) };
      case "i64":
      case "u32":
      case "f64":
      case "bool":
      case "date":
      case "datetime":
      case "duration":
      case "decimal": {
        const isJson = context.isJson === true || path.length > 1;
        const parser = parserFor(dtype, columnName(path), context.options, isJson);
        return { reader: new ValueReader(path, dtype, context, parser) };
      }
    }
  }
}

export function readBlock(readers: readonly Reader[], block: Block, expectedRows = 0): void {
  for (const reader of readers) {
    reader.read(
      block.cells(reader.path, reader instanceof InferringReader ? undefined : reader.dtype),
      expectedRows,
    );
  }
}

function readersOf({ reader, fields, items }: Branch): Reader[] {
  return [reader, ...[...(fields?.values() ?? []), ...(items ? [items] : [])].flatMap(readersOf)];
}

function finished(branches: ReadonlyMap<string, Branch>): Map<string, Column> {
  return new Map([...branches].map(([name, branch]) => [name, columnOf(branch)]));
}

function columnOf({ reader, fields }: Branch): Column {
  const column = reader.finish();
  return fields ? structColumn(column.dtype, finished(fields), column.validity, column.length) : column;
}
