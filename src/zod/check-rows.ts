import { toDotPath } from "zod/v4/core";
import type { Column, ListColumn, StructColumn } from "../columns/column.js";
import { listReader } from "../columns/storage/list.js";
import type { Table } from "../columns/table.js";
import { describeValue } from "../core/describe-value.js";
import { isDate } from "../core/is-date.js";
import { EXACT_FORMS, USUAL_FORMS } from "../core/js-values.js";
import { isRecord } from "../core/records.js";
import type { Violation } from "../dsl/refinements.js";
import { recordReader, valueReader } from "../runtime/js/value-reader.js";
import { type Member, PLAIN, type Shape } from "./members.js";
import { checkOtherColumns } from "./other-keys.js";
import { parse } from "./zod-value.js";

type Reader = (row: number) => unknown;
type Row = Record<string, unknown>;
/** The keys and indexes that lead to a value in a row. */
type Place = readonly PropertyKey[];
type Refuse = (place: Place, value: unknown, reason: string) => void;

/** Shows zod every row of a table, and reports what it refuses. */
export function checkRows(
  shape: Shape,
  table: Table,
  report: (violation: Violation) => void,
  firstRow = 0,
): void {
  const read = shapeReader(shape, table.columns);
  for (let index = 0; index < table.height; index++) {
    const [input, row] = [read(index), firstRow + index];
    const result = parse(shape.object, input, row);
    const refuse: Refuse = (place, value, reason) => report({ row, value, ...located(place, reason) });
    if (result.success) findRewrites(shape, input, result.data as Row, [], refuse);
    for (const { path, message } of result.error?.issues ?? []) {
      const value = path.reduce<unknown>((held, key) => (hasParts(held) ? held[key] : undefined), input);
      refuse(
        path,
        value,
        path.length === 0 || hasParts(value) ? message : `got ${describeValue(value)}: ${message}`,
      );
    }
  }
  checkOtherColumns(shape, table.columns, (found) => report({ ...found, row: firstRow + found.row }));
}

function hasParts(value: unknown): value is Record<PropertyKey, unknown> {
  return Array.isArray(value) || (isRecord(value) && !isDate(value));
}

/** All the items of a list are one column, so the reason says which is meant. */
function located(place: Place, reason: string): Pick<Violation, "path" | "reason"> {
  const path = place.filter((key) => typeof key !== "number").map(String);
  return { path, reason: path.length === place.length ? reason : `at ${toDotPath([...place])}, ${reason}` };
}

/** `trim` and its like leave no mark on the type. Loading never changes a value, so one that they would is refused. */
function findRewrites({ members }: Shape, input: Row, output: Row, place: Place, refuse: Refuse): void {
  for (const member of members) {
    const { name } = member;
    if (!Object.is(input[name], output[name]) && Object.hasOwn(output, name))
      findRewrite(member, input[name], output[name], [...place, name], refuse);
  }
}

function findRewrite(
  { shape, item }: Member,
  value: unknown,
  result: unknown,
  place: Place,
  refuse: Refuse,
): void {
  if (shape && isRecord(value) && isRecord(result)) return findRewrites(shape, value, result, place, refuse);
  if (item && Array.isArray(value) && Array.isArray(result) && value.length === result.length) {
    for (const [index, each] of value.entries()) {
      // An optional item's default is the null that it stood for.
      if (!Object.is(each ?? null, result[index] ?? null))
        findRewrite(item, each, result[index], [...place, index], refuse);
    }
  } else if (!(isDate(value) && isDate(result) && +value === +result)) {
    const reason = `got ${describeValue(value)}, which zod would change to ${describeValue(result)}`;
    refuse(place, value, `${reason}; loading changes nothing, so do that in withColumns`);
  }
}

function shapeReader({ members }: Shape, columns: ReadonlyMap<string, Column>): (row: number) => Row {
  const read = recordReader(
    members.map((member) => [member.name, memberReader(member, columns.get(member.name)!)]),
  );
  const absentIfNull = members.filter(({ optional, takesNull }) => optional && !takesNull);
  return (row) => {
    const record = read(row);
    for (const { name } of absentIfNull) {
      if (record[name] !== null) continue;
      // Without its own key, zod would find what every object inherits.
      if (name in Object.prototype) record[name] = undefined;
      else delete record[name];
    }
    return record;
  };
}

function memberReader({ name, dtype, type, shape, item }: Member, column: Column): Reader {
  if (type === PLAIN) return valueReader(name, dtype, column, EXACT_FORMS);
  if (item !== undefined) {
    const { offsets, items } = column as ListColumn;
    const readItem = memberReader(item, items);
    const read = listReader(offsets, item.takesNull ? readItem : (index) => readItem(index) ?? undefined);
    return (row) => (column.validity?.[row] === 0 ? null : read(row));
  }
  if (shape !== undefined) {
    const read = shapeReader(shape, (column as StructColumn).fields);
    return (row) => (column.validity?.[row] === 0 ? null : read(row));
  }
  // An integer past 2^53 is given as a bigint where zod wants a number, so that zod refuses it.
  const isWide = type === "number" && "values" in column && column.values instanceof BigInt64Array;
  const read = valueReader(name, dtype, column, {
    ...USUAL_FORMS,
    int64: type === "bigint" || isWide ? "bigint" : "number",
  });
  if (!isWide) return read;
  return (row) => {
    const value = read(row);
    return value !== null && Number.isSafeInteger(Number(value)) ? Number(value) : value;
  };
}
