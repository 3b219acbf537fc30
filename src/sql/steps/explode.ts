import { isOf, type ListDtype, listOf, withNullability } from "../../core/dtype.js";
import type { ExplodeStep } from "../../plan/steps/explode.js";
import { failure } from "../expressions/context.js";
import { type Builder, namesBeside, oneTable, type Relation } from "../relation.js";
import { columnRef, name, type Sql, sql } from "../sql.js";
import { cases, or } from "../syntax.js";
import { literal } from "../values/literals.js";
import { rising } from "../values/order.js";
import { type Value, valueOf } from "../values/value.js";
import { integer } from "./evaluate.js";

export interface Unnested {
  readonly relation: Relation;
  readonly item: Sql;
  /** From 1. */
  readonly place: Sql;
}

/** A row for each item of a list. The items must not be structs, which Trino would take apart. */
export function unnest(
  input: Relation,
  listOfRow: (columns: Relation["columns"]) => Sql,
  builder: Builder,
): Unnested {
  const base = oneTable(input, builder);
  const names = namesBeside(base.visible);
  const [item, place] = ["item", "item_place"].map((wanted) => columnRef(names.fresh(wanted)));
  const items = sql`CROSS JOIN UNNEST(${listOfRow(base.columns)}) WITH ORDINALITY AS _items(${name(item.name)}, ${name(place.name)})`;
  const order = base.order && [...base.order, rising(integer(place))];
  const visible = [...base.visible, item, place];
  const relation = {
    ...base,
    from: [...base.from, items],
    table: null,
    visible,
    order,
    distinctBy: undefined,
    hasDroppedRows: true,
  };
  return { relation, item, place };
}

export function explode({ names, keepEmpty }: ExplodeStep, input: Relation, builder: Builder): Relation {
  const { dialect } = builder;
  const { lists, types } = dialect;
  const itemOf = ({ dtype }: Value): ListDtype["item"] => (dtype as ListDtype).item;
  const ofStructs = isOf(itemOf(input.columns.get(names[0])!), "struct");
  const lengthOf = (list: Value): Sql => sql`coalesce(${lists.length(list.sql)}, 0)`;

  const { relation, item, place } = unnest(
    input,
    (columns) => {
      const [first, ...others] = names.map((column) => columns.get(column)!);
      const dtype = listOf(withNullability(ofStructs ? "bool" : itemOf(first), true));
      const differ = or(...others.map((other) => sql`${lengthOf(other)} <> ${lengthOf(first)}`));
      return cases(
        [
          others.length === 0
            ? null
            : [differ, failure("explode", "the lists of a row have different lengths", dtype, dialect)],
          keepEmpty
            ? [sql`${lengthOf(first)} = 0`, sql`ARRAY[${literal(null, dtype.item, dialect).sql}]`]
            : null,
        ],
        ofStructs ? types.mapList(first.sql, "_1", () => sql`TRUE`) : first.sql,
      );
    },
    builder,
  );
  const items = names.map((column, i): [string, Value] => {
    const list = relation.columns.get(column)!;
    return [column, valueOf(i === 0 && !ofStructs ? item : lists.get(list.sql, place), itemOf(list))];
  });
  return { ...relation, columns: new Map([...relation.columns, ...items]) };
}
