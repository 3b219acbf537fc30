import type { Column } from "../../columns/column.js";
import { bothValid, withValidity } from "../../columns/derive.js";
import { scratchInts } from "../../columns/scratch.js";
import { take } from "../../columns/take.js";
import type { Sign } from "../aggregates/extreme.js";
import type { Groups } from "../groups.js";
import { restoreOrder } from "../partition.js";
import { standIns } from "../sort/stand-ins.js";
import { type RollingOptions, type Windows, windowsOf } from "./windows-of.js";

/** The least or greatest value of each row's window. As in Polars, a window with a NaN in it gives NaN. */
export function rollingExtreme(input: Column, groups: Groups, options: RollingOptions, sign: Sign): Column {
  const windows = windowsOf(input, groups, options);
  const picked = take(windows.column, extremeRows(windows, sign));
  return restoreOrder(withValidity(picked, bothValid(windows.validity, picked.validity)), windows);
}

/**
 * A queue holds the rows that may yet be the least, in rising order of value. Each row joins and leaves it once,
 * so the cost does not depend on the width. A window with no value gets its own row, which is null.
 */
function extremeRows({ column, starts, before, after }: Windows, sign: Sign): Int32Array {
  const { validity, length } = column;
  const values = standIns(column);
  const [rows, queue] = [scratchInts(length), scratchInts(length)];
  for (let group = 1; group < starts.length; group++) {
    const end = starts[group];
    for (let at = starts[group - 1], next = at, head = 0, tail = 0; at < end; at++) {
      for (; next <= at + after && next < end; next++) {
        if (validity !== null && validity[next] === 0) continue;
        const value = values[next] * sign;
        // NaN clears the queue, and nothing else is ever at or below it.
        if (value !== value) tail = head;
        while (tail > head && value <= values[queue[tail - 1]] * sign) tail--;
        queue[tail++] = next;
      }
      if (head < tail && queue[head] < at - before) head++;
      rows[at] = head < tail ? queue[head] : at;
    }
  }
  return rows;
}
