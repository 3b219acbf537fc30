import { type EnumDtype, isOf } from "../../core/dtype.js";
import type { Dialect } from "../dialect.js";
import type { Layers } from "../layers.js";
import { keyOf, raw, type Sql, sql } from "../sql.js";
import { and, call, onlyIf } from "../syntax.js";
import { atPosition, positionOf } from "../values/literals.js";
import { groupTerms, type Order, sortTerms, windowOf } from "../values/order.js";
import { like, type Value } from "../values/value.js";

/** Some of a group's rows, in an order: what an expression has a value for. */
export interface Rows {
  /** Null for all of them. */
  readonly mask: Sql | null;
  /** Null where there is none. */
  readonly order: Order | null;
}

export const WHOLE = "ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING";
export const SO_FAR = "ROWS UNBOUNDED PRECEDING";

export function haveSameMask(a: Rows, b: Rows): boolean {
  return a.mask === b.mask || (a.mask !== null && b.mask !== null && keyOf(a.mask) === keyOf(b.mask));
}

export function haveSameOrder(a: Rows, b: Rows, dialect: Dialect): boolean {
  const keyOfOrder = ({ order }: Rows): string =>
    sortTerms(order ?? [], dialect)
      .map(keyOf)
      .join();
  return a.order === b.order || keyOfOrder(a) === keyOfOrder(b);
}

/** Where aggregates go: into a `GROUP BY`, or into a window, which gives the value to every row. */
export type Reach = { readonly collect: (aggregate: Sql, name: string) => Sql } | Frame;

/** With no `frame` it is the whole group. Rows that fail the `filter` keep their places in it. */
interface Frame {
  readonly frame: string;
  readonly filter?: Sql;
}

/** What the simple aggregates need, which a group and the items of a list both have. */
export interface Reducer {
  where(condition: Sql | null): Reducer;
  count(value?: Value): Sql;
  /** Null or zero where there are no values. `type` holds every total on the way. */
  sum(operand: Sql, type: string): Sql;
  /** Of a whole population of finite floats. */
  variance(operand: Sql): Sql;
  extreme(name: "min" | "max", value: Value): Sql;
}

/** The rows of one group, and the ways in which SQL computes across them. Each result is a column. */
export class Group implements Reducer {
  constructor(
    readonly dialect: Dialect,
    readonly layers: Layers,
    readonly keys: readonly Sql[],
    readonly rows: Rows,
    readonly reach: Reach = { frame: "" },
  ) {}

  get order(): Order {
    return this.rows.order ?? [];
  }

  /** Its aggregates as every row sees them, or over a frame around each row. */
  windowed(frame = ""): Group {
    return new Group(this.dialect, this.layers, this.keys, this.rows, { frame });
  }

  /** Only the rows where a condition holds. */
  where(condition: Sql | null): Group {
    if (condition === null) return this;
    const sliding = this.#sliding;
    if (sliding === undefined) return this.#of({ ...this.rows, mask: and(this.rows.mask, condition) });
    return new Group(this.dialect, this.layers, this.keys, this.rows, {
      ...sliding,
      filter: and(sliding.filter ?? null, condition),
    });
  }

  orderedBy(order: Order): Group {
    return this.#of({ ...this.rows, order });
  }

  /** Sorted stably. */
  sortedBy(...keys: Order): Group {
    return this.orderedBy([...keys, ...this.order]);
  }

  /** The smaller groups of rows that have equal values. */
  splitBy(...values: readonly Value[]): Group {
    return new Group(
      this.dialect,
      this.layers,
      [...this.keys, ...groupTerms(values, this.dialect)],
      this.rows,
    );
  }

  /** A window function. Its value means nothing in the rows that are masked. */
  window(name: string, operands: readonly Sql[], frame = ""): Sql {
    const { mask } = this.rows;
    const partition = mask === null ? this.keys : [...this.keys, mask];
    // Trino has `lag` and `lead` only where there is an order.
    const order = operands.length > 0 && this.order.length === 0 ? ANY_ORDER : this.order;
    const window = windowOf(partition, order, frame, this.dialect);
    return this.layers.add(sql`${raw(name)}(${operands}) OVER ${window}`, name, true);
  }

  /** Each row's place, from 1. */
  place(): Sql {
    return this.window("row_number", []);
  }

  /** An aggregate function that skips nulls. */
  reduce(name: string, operand: Sql): Sql {
    const sliding = this.#sliding;
    if (sliding !== undefined)
      return this.window(name, [onlyIf(sliding.filter ?? null, operand)], sliding.frame);
    return this.#whole(call(name, onlyIf(this.rows.mask, operand)), name);
  }

  /** How many rows there are, or how many have a value. */
  count(value?: Value): Sql {
    if (value?.isNullable) return this.reduce("count", value.stored ?? value.sql);
    return this.reduce(
      "count",
      raw(this.rows.mask === null && this.#sliding?.filter === undefined ? "*" : "1"),
    );
  }

  sum(operand: Sql): Sql {
    return this.reduce("sum", operand);
  }

  variance(operand: Sql): Sql {
    return this.reduce("var_pop", operand);
  }

  /** How many different values there are, null apart. */
  countDistinct(value: Value): Sql {
    const [term = value.sql] = groupTerms([value], this.dialect);
    if ("collect" in this.reach)
      return this.#whole(sql`count(DISTINCT ${onlyIf(this.rows.mask, term)})`, "count");
    return this.where(sql`${this.splitBy(value).orderedBy([]).place()} = 1`).reduce("count", term);
  }

  /** The least or greatest value, as SQL has NaN. */
  extreme(name: "min" | "max", value: Value): Sql {
    const { dialect } = this;
    if (value.dtype === "bool") return this.reduce(name === "min" ? "bool_and" : "bool_or", value.sql);
    if (!isOf(value.dtype, "enum"))
      return this.reduce(name, value.dtype === "str" ? dialect.text.byCodePoint(value.sql) : value.sql);
    return atPosition(this.reduce(name, positionOf(value, dialect).sql), value.dtype as EnumDtype, dialect);
  }

  /** The value in the one row where a condition holds, or null. */
  pick(value: Value, condition: Sql): Sql {
    const chosen = this.where(condition);
    return this.dialect.theOnly(value.sql, value.dtype, (name, operand) => chosen.reduce(name, operand));
  }

  first(value: Value): Sql {
    return this.pick(value, sql`${this.place()} = 1`);
  }

  /** The values in order, as a list. It is null where there are none. */
  list(value: Value, dtype: Value["dtype"]): Sql {
    const { mask } = this.rows;
    if ("frame" in this.reach) {
      const list = this.window("array_agg", [value.sql], WHOLE);
      return mask === null ? list : this.first({ ...like(value, list), dtype });
    }
    const terms = sortTerms(this.order, this.dialect);
    const all =
      terms.length === 0 ? sql`array_agg(${value.sql})` : sql`array_agg(${value.sql} ORDER BY ${terms})`;
    return this.#whole(mask === null ? all : sql`${all} FILTER (WHERE ${mask})`, "items");
  }

  /** For each row, the value in the nearest row up to it that is a source. */
  carried(value: Value, isSource: Sql): Sql {
    const run = this.window("count", [onlyIf(isSource, sql`1`)], SO_FAR);
    const runs = new Group(this.dialect, this.layers, [...this.keys, run], this.rows);
    return runs.pick(value, isSource);
  }

  get #sliding(): Frame | undefined {
    return "frame" in this.reach && this.reach.frame !== "" ? this.reach : undefined;
  }

  #whole(aggregate: Sql, name: string): Sql {
    if ("collect" in this.reach) return this.reach.collect(aggregate, name);
    return this.layers.add(sql`${aggregate} OVER ${windowOf(this.keys, [], "", this.dialect)}`, name, true);
  }

  #of(rows: Rows): Group {
    return new Group(this.dialect, this.layers, this.keys, rows, this.reach);
  }
}

const ANY_ORDER: Order = [
  { value: { sql: sql`1 + 1`, dtype: "i64", isNullable: false }, descending: false, nullsLast: false },
];
