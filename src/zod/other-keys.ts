import type { Column, ListColumn, StructColumn } from "../columns/column.js";
import { describeValue } from "../core/describe-value.js";
import { withNullability } from "../core/dtype.js";
import { USUAL_FORMS } from "../core/js-values.js";
import { isPlainObject } from "../core/records.js";
import { toInteger } from "../core/scalar.js";
import type { Catchall, Violation } from "../dsl/refinements.js";
import { valueReader } from "../runtime/js/value-reader.js";
import { innermost, type Member, type Shape } from "./members.js";
import { parse, zodValue } from "./zod-value.js";

/** What an object asks of the keys that it does not name, if anything. */
export function otherKeysOf({ others }: Shape): "refused" | Catchall | undefined {
  if (typeof others !== "object") return others;
  const { type, member } = others;
  return {
    dtype: member && withNullability(member.dtype, true),
    faultOf(value) {
      const issue = parse(type, member ? zodValue(member, value) : value).error?.issues[0];
      if (issue === undefined) return undefined;
      const within = issue.path.length === 0 ? "" : `at ${issue.path.map(String).join(".")}, `;
      return `got ${describeValue(value)}, which the catchall refuses: ${within}${issue.message}`;
    },
  };
}

/** Holds the columns and struct fields that `shape` does not name to its catchalls. A null is a key that its row lacks. */
export function checkOtherColumns(
  shape: Shape,
  columns: ReadonlyMap<string, Column>,
  report: (violation: Violation) => void,
  path: readonly string[] = [],
  isPresent: (row: number) => boolean = () => true,
): void {
  const catchall = otherKeysOf(shape);
  for (const [name, column] of columns) {
    const member = shape.byName.get(name);
    const hasValue = (row: number): boolean => isPresent(row) && column.validity?.[row] !== 0;
    if (member !== undefined) checkWithin(member, column, report, hasValue);
    if (member !== undefined || typeof catchall !== "object") continue;
    const read = valueReader(name, column.dtype, column, { ...USUAL_FORMS, int64: "bigint" });
    for (let row = 0; row < column.length; row++) {
      const value = hasValue(row) ? withSafeNumbers(read(row)) : undefined;
      const reason = value === undefined ? undefined : catchall.faultOf(value);
      if (reason !== undefined) report({ row, path: [...path, name], value, reason });
    }
  }
}

function checkWithin(
  { shape, item, path }: Member,
  column: Column,
  report: (violation: Violation) => void,
  hasValue: (row: number) => boolean,
): void {
  if (shape !== undefined) checkOtherColumns(shape, (column as StructColumn).fields, report, path, hasValue);
  if (item === undefined || innermost(item).shape === undefined) return;
  const { offsets, items, length } = column as ListColumn;
  const rows = new Int32Array(items.length);
  for (let row = 0; row < length; row++) rows.fill(row, offsets[row], offsets[row + 1]);
  checkWithin(
    item,
    items,
    (found) => report({ ...found, row: rows[found.row] }),
    (index) => hasValue(rows[index]) && items.validity?.[index] !== 0,
  );
}

/** Only an integer that no number holds stays a bigint. */
function withSafeNumbers(value: unknown): unknown {
  if (typeof value === "bigint") return toInteger(value);
  if (Array.isArray(value)) return value.map(withSafeNumbers);
  if (!isPlainObject(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, field]) => [key, withSafeNumbers(field)]));
}
