import { scalarReader } from "../../columns/read.js";
import type { Table } from "../../columns/table.js";
import { SchemaError } from "../../core/errors.js";
import type { ExternalSource, Source } from "../../plan/step.js";
import type { SqlOrigin } from "../origin.js";
import { type Builder, close, labelOf, mapValues, reading, type Relation } from "../relation.js";
import { clause, columnRef, joined, name, sql } from "../sql.js";
import { decode, encode, textLiteral } from "../values/literals.js";
import { rising } from "../values/order.js";
import { storedValue } from "../values/stored.js";
import { type Value, valueOf } from "../values/value.js";

export function readSource(source: Source, builder: Builder): Relation {
  switch (source.kind) {
    case "external":
      return readOrigin(source, builder);
    case "table":
      return bindTable(source.table, builder);
    case "input":
      throw new SchemaError("a query has no SQL until it is run on a table");
  }
}

function readOrigin({ origin, fields }: ExternalSource, builder: Builder): Relation {
  const { relation, order, held, fields: declared } = origin as SqlOrigin;
  const key = typeof order === "string" ? null : order;
  const refs = new Map([...fields.keys(), ...(key ?? [])].map((column) => [column, columnRef(column)]));
  const values = mapValues(refs, (ref, column): Value =>
    held?.has(column)
      ? valueOf(ref, declared.get(column)!)
      : storedValue(ref, declared.get(column)!, builder.dialect),
  );
  const table = name("table" in relation ? relation.table.at(-1)! : "source");
  const from =
    "table" in relation ? joined(relation.table.map(name), ".") : clause(relation.from, "AS", table);
  const result = {
    ...reading(
      table,
      [...refs.values()],
      mapValues(fields, (_, column) => values.get(column)!),
      key?.map((column) => rising(values.get(column)!)) ?? null,
    ),
    from: [from],
    isSource: true,
  };
  // The variable of a lambda could hide such a column.
  return [...refs.keys()].some((column) => column.startsWith("_"))
    ? close(result, labelOf(result), builder)
    : result;
}

/** A frame in memory is one parameter: a JSON array with a text for each row, which is a JSON array of its cells. */
function bindTable({ fields, columns, height }: Table, { dialect, statement }: Builder): Relation {
  const readers = [...fields].map(([column, dtype]) => ({ dtype, read: scalarReader(columns.get(column)!) }));
  const rows = Array.from({ length: height }, (_, row) =>
    JSON.stringify(readers.map(({ dtype, read }) => encode(read(row), dtype, dialect))),
  );
  const { lists } = dialect;
  const [cells, place] = [columnRef("cells"), columnRef("place")];
  const table = statement.add("frame", {
    items: [
      { name: cells.name, sql: lists.fromJson(sql`_row`) },
      { name: place.name, sql: sql`_place` },
    ],
    from: [
      sql`UNNEST(${lists.fromJson(textLiteral(JSON.stringify(rows), dialect))}) WITH ORDINALITY AS _rows(_row, _place)`,
    ],
    where: [],
    // Or each column would parse its row again.
    ending: dialect.inlinesColumns ? dialect.fence : undefined,
  });
  const values = [...fields].map(([column, dtype], i): [string, Value] => [
    column,
    valueOf(decode(lists.get(cells, sql`${i + 1}`), dtype, dialect), dtype),
  ]);
  return reading(table, [cells, place], new Map(values), [rising(valueOf(place, "i64"))]);
}
