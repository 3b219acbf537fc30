import type { BesideStep } from "../../plan/steps/beside.js";
import type { ConcatStep } from "../../plan/steps/concat.js";
import type { UnpivotStep } from "../../plan/steps/unpivot.js";
import { failure } from "../expressions/context.js";
import { Names } from "../names.js";
import { type Builder, close, labelOf, mapValues, oneTable, reading, type Relation } from "../relation.js";
import { columnRef, sql } from "../sql.js";
import { iff, isNull, or, TRUE } from "../syntax.js";
import { literal } from "../values/literals.js";
import { rising } from "../values/order.js";
import { like, type Value } from "../values/value.js";
import { constant, evaluate, placeIn, renamed } from "./evaluate.js";
import { joinOf } from "./join.js";
import { withColumns } from "./select.js";

/** A `UNION ALL`, with no order. A column that a part lacks is null there. */
export function stacked(
  parts: readonly Relation[],
  label: string,
  { dialect, statement }: Builder,
): Relation {
  const models = new Map(parts.flatMap(({ columns }) => [...columns]));
  const names = new Names();
  const refs = mapValues(models, (_, name) => columnRef(names.fresh(name)));
  const selects = parts.map(({ columns, from, where }) => ({
    items: [...refs].map(([name, ref]) => ({
      name: ref.name,
      sql: (columns.get(name) ?? literal(null, models.get(name)!.dtype, dialect)).sql,
    })),
    from,
    where,
  }));
  const columns = mapValues(models, (model, name): Value => ({
    ...like(model, refs.get(name)!),
    isNullable: parts.some((part) => part.columns.get(name)?.isNullable ?? true),
    mayFail: parts.some((part) => part.columns.get(name)?.mayFail),
  }));
  return {
    ...reading(statement.add(label, ...selects), [...refs.values()], columns, null),
    hasDroppedRows: parts.some((part) => part.hasDroppedRows),
  };
}

/** The prefix of a frame's own columns, among those that a step adds. */
export const OWN = "_";

export function ownColumns({ columns }: Relation): Map<string, Value> {
  return new Map(
    [...columns].flatMap(([name, value]) => (name.startsWith(OWN) ? [[name.slice(OWN.length), value]] : [])),
  );
}

/** These columns of a relation under the prefix, and its rows' places in the column `place`. */
function numbered(input: Relation, names: Iterable<string>, builder: Builder): Relation {
  const own = ({ columns }: Relation): [string, Value][] =>
    renamed(new Map([...names].map((name) => [name, columns.get(name)!])), OWN);
  if (input.order === null) return { ...input, columns: new Map([...own(input), ["place", constant(0)]]) };
  return evaluate(input, builder, (rows, base) => ({
    columns: new Map([...own(base), ["place", placeIn(rows)]]),
  }));
}

/** The rows of each part in turn. They have an order if any part has. */
export function endToEnd(
  parts: readonly Relation[],
  names: readonly string[],
  label: string,
  builder: Builder,
): Relation {
  const tagged = parts.map((part, i) => {
    const relation = numbered(part, names, builder);
    return { ...relation, columns: new Map([...relation.columns, ["part", constant(i)]]) };
  });
  const all = stacked(tagged, label, builder);
  const order = ["part", "place"].map((name) => rising(all.columns.get(name)!));
  return {
    ...all,
    columns: ownColumns(all),
    order: parts.some((part) => part.order !== null) ? order : null,
  };
}

export function concat({ others, fields }: ConcatStep, input: Relation, builder: Builder): Relation {
  return endToEnd([input, ...others.map(builder.relationOf)], [...fields.keys()], "concatenated", builder);
}

export function unpivot(
  { on, variableName, valueName, fields }: UnpivotStep,
  input: Relation,
  builder: Builder,
): Relation {
  const base = close(input, labelOf(input), builder);
  const parts = on.map(({ name, expr }) => {
    const part = withColumns({ outputs: [{ name: valueName, expr }] }, base, builder);
    return {
      ...part,
      columns: new Map([...part.columns, [variableName, literal(name, "str", builder.dialect)]]),
    };
  });
  return endToEnd(parts, [...fields.keys()], "unpivoted", builder);
}

export function beside({ others, fields }: BesideStep, input: Relation, builder: Builder): Relation {
  const added = new Set(others.flatMap(({ names }) => names));
  const sideOf = (relation: Relation, names: readonly string[]): Relation => ({
    ...numbered(relation, names, builder),
    order: null,
  });
  let all = oneTable(
    sideOf(
      input,
      [...fields.keys()].filter((name) => !added.has(name)),
    ),
    builder,
  );
  const place = all.columns.get("place")!;
  const places = [place.sql];
  for (const { plan, names } of others) {
    const other = oneTable(
      sideOf(
        builder.relationOf(plan),
        names.filter((name) => fields.has(name)),
      ),
      builder,
      all.visible,
    );
    places.push(other.columns.get("place")!.sql);
    all = {
      ...joinOf(all, "FULL JOIN", other, sql`${place.sql} = ${places.at(-1)!}`),
      columns: new Map([...other.columns, ...all.columns]),
    };
  }
  const problem = failure("concat", "the frames have different heights", "bool", builder.dialect);
  const checked = {
    ...all,
    where: [iff(or(...places.map(isNull)), problem, TRUE)],
    columns: ownColumns(all),
    order: [rising(place)],
  };
  return close(checked, "side_by_side", builder, { isFenced: true });
}
