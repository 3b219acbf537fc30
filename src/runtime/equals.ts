import { scalarReader } from "../columns/read.js";
import type { Table } from "../columns/table.js";
import { sameDtype } from "../core/dtype.js";
import type { Scalar } from "../core/scalar.js";

/** Whether two tables have the same names in order, dtypes and values. Null equals null, and NaN equals NaN. */
export function tablesEqual(a: Table, b: Table): boolean {
  if (a.height !== b.height || a.fields.size !== b.fields.size) return false;
  const others = [...b.fields];
  return (
    [...a.fields].every(([name, dtype], i) => name === others[i][0] && sameDtype(dtype, others[i][1])) &&
    others.every(([name]) => sameValues(a, b, name))
  );
}

function sameValues(a: Table, b: Table, name: string): boolean {
  const [left, right] = [a.columns.get(name)!, b.columns.get(name)!];
  if (left === right) return true;
  const [readLeft, readRight] = [scalarReader(left), scalarReader(right)];
  for (let row = 0; row < a.height; row++) if (!sameScalar(readLeft(row), readRight(row))) return false;
  return true;
}

function sameScalar(a: Scalar, b: Scalar): boolean {
  if (a === b) return true;
  if (typeof a !== "object" || typeof b !== "object") return Object.is(a, b);
  return a !== null && b !== null && [...a].every(([name, value]) => sameScalar(value, b.get(name)!));
}
