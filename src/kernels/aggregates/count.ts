import { type BoolColumn, boolColumn, type Column } from "../../columns/column.js";
import { bothValid } from "../../columns/derive.js";
import { countColumn } from "../../columns/integers.js";
import { type Groups, groupSizes } from "../groups.js";

export function countValues({ validity }: Column, groups: Groups): Column {
  return countColumn(groupSizes(groups, validity));
}

export function countNulls({ validity }: Column, groups: Groups): Column {
  if (validity === null) return countColumn(new Int32Array(groups.count));
  const valid = groupSizes(groups, validity);
  return countColumn(groupSizes(groups).map((size, group) => size - valid[group]));
}

export function anyTrue(column: Column, groups: Groups): Column {
  return boolColumn(
    Uint8Array.from(countTrue(column, groups), (count) => +(count > 0)),
    null,
  );
}

export function allTrue(column: Column, groups: Groups): Column {
  const valid = groupSizes(groups, column.validity);
  return boolColumn(
    Uint8Array.from(countTrue(column, groups), (count, group) => +(count === valid[group])),
    null,
  );
}

export function countTrue(column: Column, groups: Groups): Int32Array {
  return groupSizes(groups, bothValid((column as BoolColumn).values, column.validity));
}
