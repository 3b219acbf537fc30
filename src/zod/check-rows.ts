import type { Column, StructColumn } from "../columns/column.js";
import type { Table } from "../columns/table.js";
import { describeValue } from "../core/describe-value.js";
import { USUAL_FORMS } from "../core/js-values.js";
import { isRecord } from "../core/records.js";
import type { Violation } from "../dsl/schema-rules.js";
import { recordReader, valueReader } from "../runtime/js/value-reader.js";
import type { Member, Shape } from "./members.js";
import { checkOtherColumns } from "./other-keys.js";
import { parse } from "./zod-value.js";

type Reader = (row: number) => unknown;
type Row = Record<string, unknown>;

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
    if (result.success) findRewrites(shape, input, result.data as Row, (found) => report({ ...found, row }));
    for (const issue of result.error?.issues ?? []) {
      const path = issue.path.map(String);
      const value = path.reduce<unknown>((held, key) => (isRecord(held) ? held[key] : undefined), input);
      const isWhole = path.length === 0 || (isRecord(value) && !(value instanceof Date));
      report({
        row,
        path,
        value,
        reason: isWhole ? issue.message : `got ${describeValue(value)}: ${issue.message}`,
      });
    }
  }
  checkOtherColumns(shape, table.columns, (found) => report({ ...found, row: firstRow + found.row }));
}

/** `trim` and its like leave no mark on the type. Loading never changes a value, so one that they would is refused. */
function findRewrites(
  shape: Shape,
  input: Row,
  output: Row,
  report: (found: Omit<Violation, "row">) => void,
): void {
  for (const { name, path, shape: inner } of shape.members) {
    const [value, result] = [input[name], output[name]];
    if (Object.is(value, result) || !Object.hasOwn(output, name)) continue;
    if (inner && isRecord(value) && isRecord(result)) findRewrites(inner, value, result, report);
    else if (!(value instanceof Date && result instanceof Date && +value === +result)) {
      const reason = `got ${describeValue(value)}, which zod would change to ${describeValue(result)}`;
      report({ path, value, reason: `${reason}; loading changes nothing, so do that in withColumns` });
    }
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

function memberReader({ name, dtype, type, shape }: Member, column: Column): Reader {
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
