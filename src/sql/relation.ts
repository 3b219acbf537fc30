import type { Plan } from "../plan/step.js";
import type { Dialect } from "./dialect.js";
import { Names } from "./names.js";
import { type ColumnRef, columnRef, type Sql } from "./sql.js";
import type { Item, Select, Statement } from "./statement.js";
import { type Order, sortTerms } from "./values/order.js";
import { storedValue } from "./values/stored.js";
import { identityOf, like, type Value } from "./values/value.js";

/** A query that is still open: a step adds to it where SQL allows that, and otherwise closes it and reads from it. */
export interface Relation {
  readonly from: readonly Sql[];
  /** The name of its table, unless it has several. */
  readonly table: Sql | null;
  /** Whether it reads a table of the database, which may have any other columns. */
  readonly isSource: boolean;
  /** The columns of `from`. */
  readonly visible: readonly ColumnRef[];
  readonly where: readonly Sql[];

  readonly columns: ReadonlyMap<string, Value>;
  /** Null where the rows have no order. */
  readonly order: Order | null;
  /** Columns whose values together are never repeated, if any are known. */
  readonly distinctBy?: readonly string[] | undefined;
  /** Whether rows were removed since the last fence. A planner could try a later condition on those rows first. */
  readonly hasDroppedRows: boolean;
}

/** What every part of one statement is built with. */
export interface Builder {
  readonly dialect: Dialect;
  readonly statement: Statement;
  /** The result of a side plan. */
  relationOf(plan: Plan): Relation;
}

export interface Closing {
  /** Names that the columns must not have. */
  readonly avoid?: readonly ColumnRef[];
  /** Keeps only some of the rows, in order. */
  readonly limit?: string;
  readonly isFenced?: boolean;
}

/** Past this size a computed column is fenced, or a planner that writes it out could take exponential time. */
const MOST_INLINED = 5000;

export function needsFence(items: readonly Item[], dialect: Dialect): boolean {
  return dialect.inlinesColumns && items.some(({ sql }) => sql.inlinedSize > MOST_INLINED);
}

export function namesBeside(columns: readonly ColumnRef[]): Names {
  return new Names(columns.map(({ name }) => name));
}

/** Reads a named query. */
export function reading(
  table: Sql,
  visible: readonly ColumnRef[],
  columns: Relation["columns"],
  order: Order | null,
): Relation {
  return { from: [table], table, isSource: false, visible, where: [], columns, order, hasDroppedRows: false };
}

/** A value as a later query reads it, from the column that its `identityOf` was selected as. */
export function selectedAs(value: Value, column: Sql, dialect: Dialect): Value {
  if (value.stored === undefined) return like(value, column);
  return { ...storedValue(column, value.dtype, dialect), isNullable: value.isNullable };
}

/** Makes a named query of a relation, and reads that. */
export function close(
  relation: Relation,
  label: string,
  { dialect, statement }: Builder,
  closing: Closing = {},
): Relation {
  const { avoid = [], limit } = closing;
  const avoided = new Set(avoid.map(({ name }) => name.toLowerCase()));
  const names = namesBeside([...relation.visible, ...avoid]);
  const items = new Map<Sql | string, Item>();
  const slotOf = (sql: Sql): Sql | string => (sql.kind === "column" ? sql.name : sql);
  const select = (value: Value, wanted: string): void => {
    const sql = identityOf(value);
    const keepsName =
      sql.kind === "column" && !sql.name.startsWith("_") && !avoided.has(sql.name.toLowerCase());
    if (!items.has(slotOf(sql)))
      items.set(slotOf(sql), { name: keepsName ? sql.name : names.fresh(wanted), sql });
  };
  relation.columns.forEach(select);
  for (const { value } of relation.order ?? []) select(value, "sort_key");

  const isFenced =
    limit !== undefined || closing.isFenced === true || needsFence([...items.values()], dialect);
  const query: Select = {
    items: [...items.values()],
    from: relation.from,
    where: relation.where,
    orderBy: limit === undefined ? [] : sortTerms(relation.order ?? [], dialect),
    ending: limit ?? (isFenced ? dialect.fence : undefined),
  };
  const refs = new Map(
    [...items].map(([slot, { name, sql }]) => [
      slot,
      columnRef(name, 0, isFenced ? undefined : sql.inlinedSize),
    ]),
  );
  const read = (value: Value): Value => ({
    ...selectedAs(value, refs.get(slotOf(identityOf(value)))!, dialect),
    mayFail: value.mayFail && !isFenced,
  });
  return {
    ...reading(
      statement.add(label, query),
      [...refs.values()],
      mapValues(relation.columns, read),
      relation.order?.map((key) => ({ ...key, value: read(key.value) })) ?? null,
    ),
    distinctBy: relation.distinctBy,
    hasDroppedRows: relation.hasDroppedRows && !isFenced,
  };
}

export function isColumn(value: Value): boolean {
  return identityOf(value).kind === "column";
}

/** The same rows, with no column that is computed, so that expressions can be built on them. */
export function plain(relation: Relation, builder: Builder): Relation {
  const isPlain = [...relation.columns.values()].every(
    (value) => isColumn(value) || value.constant !== undefined,
  );
  return isPlain ? relation : close(relation, "computed", builder);
}

/** What to call a relation's query where nothing else says. */
export function labelOf({ table, isSource, where }: Relation): string {
  if (isSource && table?.kind === "name") return `${table.name}_rows`;
  return table === null ? "joined" : where.length > 0 ? "filtered" : "computed";
}

/** The same rows, from named queries alone, with nothing computed, and with none of these names. */
export function joinable(relation: Relation, builder: Builder, avoid: readonly ColumnRef[] = []): Relation {
  const avoided = new Set(avoid.map(({ name }) => name.toLowerCase()));
  const values = [...relation.columns.values(), ...(relation.order ?? []).map(({ value }) => value)];
  const isReady =
    !relation.isSource &&
    relation.visible.length > 0 &&
    values.every(isColumn) &&
    !relation.visible.some(({ name }) => avoided.has(name.toLowerCase()));
  return isReady ? relation : close(relation, labelOf(relation), builder, { avoid });
}

/** As `joinable`, and one table with no condition. */
export function oneTable(relation: Relation, builder: Builder, avoid: readonly ColumnRef[] = []): Relation {
  if (relation.table !== null && relation.where.length === 0) return joinable(relation, builder, avoid);
  return close(relation, labelOf(relation), builder, { avoid });
}

export function mapValues<From, To>(
  map: ReadonlyMap<string, From>,
  change: (value: From, name: string) => To,
): Map<string, To> {
  return new Map([...map].map(([name, value]) => [name, change(value, name)]));
}
