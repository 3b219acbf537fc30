import { recycle } from "../../columns/allocate.js";
import { floatColumn, intArrayFor, type IntColumn, intColumn } from "../../columns/column.js";
import { RowArray, type Run } from "./run.js";

export function floatRun(height: number): Run {
  const rows = new RowArray(Float64Array, height);
  return {
    add(piece) {
      if (piece.storage !== "float") return false;
      rows.extend(piece.length).set(piece.values);
      recycle(piece.values);
      return true;
    },
    finish: (validity) => floatColumn(rows.values, validity),
  };
}

/** It takes the pieces whose integers fit the array of the first, unless that holds BigInts. */
export function intRun(first: IntColumn, height: number): Run | undefined {
  let { min, max } = first;
  const Type = intArrayFor(min, max);
  if (Type === BigInt64Array) return undefined;
  const rows = new RowArray<Int32Array | Float64Array>(
    Type === Int32Array ? Int32Array : Float64Array,
    height,
  );
  return {
    add(piece) {
      if (piece.storage !== "int" || piece.values instanceof BigInt64Array) return false;
      const bounds = [Math.min(min, piece.min), Math.max(max, piece.max)] as const;
      if (intArrayFor(...bounds) !== Type) return false;
      [min, max] = bounds;
      rows.extend(piece.length).set(piece.values);
      recycle(piece.values);
      return true;
    },
    finish: (validity) => intColumn(first.dtype, rows.values, validity, min, max),
  };
}
