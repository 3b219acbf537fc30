import type { Column } from "../columns/column.js";
import { scalarReader } from "../columns/read.js";
import type { Table } from "../columns/table.js";
import { sameDtype } from "../core/dtype.js";
import { isEqual } from "../rowwise/helpers/compare.js";

/** Whether two tables have the same names in order, dtypes and values. Null equals null, and NaN equals NaN. */
export function tablesEqual(a: Table, b: Table): boolean {
  if (a.height !== b.height || a.fields.size !== b.fields.size) return false;
  const others = [...b.fields];
  return [...a.fields].every(
    ([name, dtype], i) =>
      name === others[i][0] &&
      sameDtype(dtype, others[i][1]) &&
      sameValues(a.columns.get(name)!, b.columns.get(name)!),
  );
}

function sameValues(a: Column, b: Column): boolean {
  if (a === b) return true;
  const readA = scalarReader(a);
  const readB = scalarReader(b);
  for (let row = 0; row < a.length; row++) if (!isEqual(readA(row), readB(row))) return false;
  return true;
}
