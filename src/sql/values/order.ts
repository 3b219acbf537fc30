import { type Dtype, isNullable, isOf, kindOf, type ListDtype } from "../../core/dtype.js";
import { UnsupportedError } from "../../core/errors.js";
import type { Dialect } from "../dialect.js";
import { atom, clause, joined, type Sql, sql } from "../sql.js";
import { isNotNull, onlyIf } from "../syntax.js";
import { positionOf } from "./literals.js";
import { comparable, fieldsOf, holds, identityOf, type Value } from "./value.js";

export interface OrderKey {
  readonly value: Value;
  readonly descending: boolean;
  readonly nullsLast: boolean;
}

/** The keys that give the rows their order. With none there is at most one row, or no order that matters. */
export type Order = readonly OrderKey[];

export function rising(value: Value): OrderKey {
  return { value, descending: false, nullsLast: false };
}

export function reversed(order: Order): Order {
  return order.map(({ value, descending, nullsLast }) => ({
    value,
    descending: !descending,
    nullsLast: !nullsLast,
  }));
}

/** A form of a value that is no list or struct, which SQL orders as we do, NaN apart. */
export function ordinal(value: Value, dialect: Dialect): Sql {
  if (isOf(value.dtype, "enum")) return positionOf(value, dialect).sql;
  return value.dtype === "str" ? dialect.text.byCodePoint(value.sql) : comparable(value);
}

/** The terms of an `ORDER BY`. */
export function sortTerms(order: Order, dialect: Dialect): Sql[] {
  // SQL would take a constant for the number of a column, or refuse it.
  const varying = order.filter(({ value }) => value.constant === undefined);
  return varying.flatMap(({ value, descending, nullsLast }) => {
    const nulls = !value.isNullable ? "" : nullsLast ? "NULLS LAST" : "NULLS FIRST";
    const term = (key: Sql): Sql => clause(key, descending ? "DESC" : "", nulls);
    if (isOf(value.dtype, "struct")) {
      const fields = fieldsOf(value, dialect).map((field) => ({ value: field, descending, nullsLast }));
      const presence = value.isNullable ? [term(onlyIf(isNotNull(value.sql), sql`1`))] : [];
      return [...presence, ...sortTerms(fields, dialect)];
    }
    if (isOf(value.dtype, "list")) return [term(sortableList(value, dialect))];
    if (isOf(value.dtype, "datetime")) return [term(identityOf(value))];
    const key = term(ordinal(value, dialect));
    return value.dtype === "f64" && !dialect.numbers.ordersNaN
      ? [term(dialect.numbers.isNaN(value.sql)), key]
      : [key];
  });
}

function sortableList({ sql: list, dtype }: Value, dialect: Dialect): Sql {
  const { item } = dtype as ListDtype;
  if (isNullable(item) || ["f64", "enum", "list", "struct"].includes(kindOf(item))) {
    throw new UnsupportedError(
      "sort",
      dialect.name,
      "it orders lists otherwise where their items are nullable, floats, enums, lists or structs",
    );
  }
  return item === "str" ? dialect.text.byCodePoint(list) : list;
}

/** The terms of a `GROUP BY` or a `PARTITION BY`. */
export function groupTerms(keys: readonly Value[], dialect: Dialect): Sql[] {
  for (const { dtype } of keys) checkEquatable(dtype, dialect);
  return keys.filter(({ constant }) => constant === undefined).map(identityOf);
}

export function checkEquatable(dtype: Dtype, dialect: Dialect): void {
  const hasFloats = (inner: Dtype): boolean =>
    isOf(inner, "struct") && holds(inner, (field) => isOf(field, "f64"));
  if (dialect.types.spellsStructs && holds(dtype, hasFloats)) {
    throw new UnsupportedError(
      "a comparison of structs",
      dialect.name,
      "it would tell -0 from 0 in their floats: unnest them first",
    );
  }
}

/** What follows `OVER`. */
export function windowOf(partition: readonly Sql[], order: Order, frame: string, dialect: Dialect): Sql {
  const terms = sortTerms(order, dialect);
  const ordering = terms.length === 0 ? sql`1 + 1` : joined(terms, ", ");
  return sql`(${clause(
    partition.length === 0 ? "" : clause("PARTITION BY", joined(partition.map(atom), ", ")),
    terms.length === 0 && frame === "" ? "" : clause("ORDER BY", ordering),
    frame,
  )})`;
}
