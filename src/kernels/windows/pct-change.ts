import { type Column, floatColumn } from "../../columns/column.js";
import { bothValid } from "../../columns/derive.js";
import type { Groups } from "../groups.js";
import { numbersOf } from "../numbers.js";
import { type Offset, shift } from "./shift.js";

/** The change from the value `n` rows earlier in the group, as a fraction of that value. */
export function pctChange(column: Column, groups: Groups, offset: Offset): Column {
  const earlier = shift(column, groups, offset);
  const [values, bases] = [numbersOf(column), numbersOf(earlier)];
  const changes = new Float64Array(column.length);
  for (let row = 0; row < changes.length; row++) changes[row] = (values[row] - bases[row]) / bases[row];
  return floatColumn(changes, bothValid(column.validity, earlier.validity));
}
