import { type EnumDtype, isOf, type ListDtype } from "../../core/dtype.js";
import type { Context } from "../expressions/context.js";
import type { Reducer } from "../expressions/group.js";
import { raw, type Sql, sql, substitute } from "../sql.js";
import { and, cast, isNotNull, onlyIf } from "../syntax.js";
import { atPosition, positionOf } from "../values/literals.js";
import { isPresent, type Value, valueOf } from "../values/value.js";

/** The items of one row's list, as something to aggregate. Expressions are written over `item`. */
export class Items implements Reducer {
  readonly item: Value;

  constructor(
    readonly list: Value,
    readonly context: Context,
    readonly condition: Sql | null = null,
    item?: Value,
  ) {
    this.item = item ?? valueOf(raw("item"), (list.dtype as ListDtype).item);
  }

  where(condition: Sql | null): Items {
    return condition === null
      ? this
      : new Items(this.list, this.context, and(this.condition, condition), this.item);
  }

  /** A list of an expression's value for each item. */
  each(expr: Sql): Sql {
    const { dialect, variable, share } = this.context;
    const over =
      (body: Sql) =>
      (item: Sql): Sql =>
        substitute(body, this.item.sql, item);
    const kept =
      this.condition === null
        ? this.list.sql
        : share(dialect.lists.filter(this.list.sql, variable(), over(this.condition)));
    return expr === this.item.sql ? kept : share(dialect.types.mapList(kept, variable(), over(expr)));
  }

  count(value?: Value): Sql {
    return cast(
      this.context.dialect.lists.length(this.where(value ? isPresent(value) : null).each(this.item.sql)),
      "BIGINT",
    );
  }

  sum(operand: Sql, type: string): Sql {
    return this.context.share(this.context.dialect.lists.sum(this.#present().each(operand), type));
  }

  variance(operand: Sql): Sql {
    const { dialect, share } = this.context;
    const type = dialect.types.typeOf("f64");
    const meanOf = (each: Sql): Sql =>
      share(sql`${this.sum(each, type)} / nullif(${this.count(this.item)}, 0)`);
    const distance = sql`${operand} - ${meanOf(operand)}`;
    return meanOf(sql`${distance} * ${distance}`);
  }

  /** The values that are not null, rising. */
  sorted(value: Value): Sql {
    const { dialect, share, variable } = this.context;
    const present = this.where(value.isNullable ? isNotNull(value.sql) : null);
    if (!isOf(value.dtype, "enum")) return share(dialect.lists.sort(present.each(value.sql), value.dtype));
    const positions = share(dialect.lists.sort(present.each(positionOf(value, dialect).sql), "i64"));
    return share(
      dialect.types.mapList(positions, variable(), (position) =>
        atPosition(position, value.dtype as EnumDtype, dialect),
      ),
    );
  }

  extreme(name: "min" | "max", value: Value): Sql {
    const { lists } = this.context.dialect;
    const sorted = this.sorted(value);
    return this.context.share(
      lists.get(sorted, name === "min" ? sql`1` : sql`greatest(${lists.length(sorted)}, 1)`),
    );
  }

  /** A result, which a null list makes null. */
  orNull(result: Sql): Sql {
    return onlyIf(isPresent(this.list), result);
  }

  #present(): Items {
    return this.where(isPresent(this.item));
  }
}
