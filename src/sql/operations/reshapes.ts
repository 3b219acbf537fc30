import type { StructDtype } from "../../core/dtype.js";
import type { Group } from "../expressions/group.js";
import { type Sql, sql } from "../sql.js";
import { and, cast } from "../syntax.js";
import { type Value, valueOf } from "../values/value.js";
import { IN_TRANSLATOR, type Reshape, type Translations } from "./operation.js";
import { present } from "./reductions.js";

/** Where a slice starts, and how long it is. Negative numbers count from the end, and null runs to it. */
export interface Slice {
  readonly offset: number;
  readonly length: number | null;
}

export const head = (n: number): Slice => ({ offset: 0, length: n });
export const tail = (n: number): Slice =>
  n > 0 ? { offset: -n, length: null } : { offset: 0 - n, length: n === 0 ? 0 : null };

/** How many items come before a slice, and before its end. Either may lie outside them. */
export function boundsOfSlice({ offset, length }: Slice, count: () => Sql): [start: Sql, end: Sql | null] {
  const fromEnd = (back: number): Sql => sql`${count()} + ${back}`;
  const start = offset < 0 ? fromEnd(offset) : sql`${offset}`;
  if (length === null) return [start, null];
  return [
    start,
    length < 0 ? fromEnd(length) : offset < 0 ? fromEnd(offset + length) : sql`${offset + length}`,
  ];
}

export function isInSlice(slice: Slice, group: Group): Sql {
  const [start, end] = boundsOfSlice(slice, () => group.windowed().count());
  return and(
    slice.offset === 0 ? null : sql`${group.place()} > ${start}`,
    end && sql`${group.place()} <= ${end}`,
  );
}

function slicing<Options>(sliceOf: (options: Options) => Slice): Reshape<Options> {
  return ([x], group, { options }) => ({
    sql: x.sql,
    rows: group.where(isInSlice(sliceOf(options), group)).rows,
  });
}

function extremes(descending: boolean): Reshape<{ readonly k: number }> {
  return ([x], group, { options }) => {
    const sorted = group.sortedBy({ value: x, descending, nullsLast: true });
    return { sql: x.sql, rows: sorted.where(isInSlice(head(options.k), sorted)).rows };
  };
}

/** The first row of each value. */
const distinct = (x: Value, group: Group): Group => group.where(sql`${group.splitBy(x).place()} = 1`);
const occurrences = (x: Value, group: Group): Sql => group.splitBy(x).count();

const NO_ROWS = { refused: "it makes rows of its own, so build the range in memory and join that frame" };

export const reshapes = {
  filter: IN_TRANSLATOR,
  dropNulls: ([x], group) => ({ sql: x.sql, rows: present(x, group).rows }),
  unique: ([x], group) => ({ sql: x.sql, rows: distinct(x, group).rows }),
  mode([x], group) {
    const isCommonest = sql`${occurrences(x, group)} = ${group.reduce("max", occurrences(x, group))}`;
    return { sql: x.sql, rows: distinct(x, group).where(isCommonest).rows };
  },
  head: slicing(({ n }) => head(n)),
  tail: slicing(({ n }) => tail(n)),
  slice: slicing((slice) => slice),
  topK: extremes(true),
  bottomK: extremes(false),
  intRange: NO_ROWS,
  dateRange: NO_ROWS,
  uniqueCounts: ([x], group) => ({ sql: occurrences(x, group), rows: distinct(x, group).rows }),
  valueCounts([x], group, { dialect, dtype, options }) {
    const count = occurrences(x, group);
    const amount = options.normalize
      ? sql`${cast(count, dialect.types.typeOf("f64"))} / nullif(${group.count()}, 0)`
      : count;
    const fields = Object.keys((dtype as StructDtype).fields).map((name) =>
      name === options.names[0] ? x.sql : amount,
    );
    const firsts = distinct(x, group);
    const { rows } = options.sort
      ? firsts.sortedBy({ value: valueOf(count, "i64"), descending: true, nullsLast: false })
      : firsts;
    return { sql: dialect.types.struct(fields, dtype as StructDtype), rows };
  },
} satisfies Translations;
