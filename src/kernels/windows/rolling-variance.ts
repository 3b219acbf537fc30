import { type Column, floatColumn } from "../../columns/column.js";
import { bothValid } from "../../columns/derive.js";
import { scratchFloats } from "../../columns/scratch.js";
import { type Groups, validWhereAtLeast } from "../groups.js";
import { numbersOf } from "../numbers.js";
import { restoreOrder } from "../partition.js";
import { type RollingOptions, type Windows, windowsOf } from "./windows-of.js";

type SpreadOptions = RollingOptions & { readonly ddof: number };

export function rollingVar(input: Column, groups: Groups, options: SpreadOptions): Column {
  const windows = windowsOf(input, groups, options);
  const { counts } = windows;
  const { ddof } = options;
  const variances = squaredDeviations(windows);
  for (let at = 0; at < variances.length; at++) variances[at] /= counts[at] - ddof;
  const validity = bothValid(windows.validity, validWhereAtLeast(ddof + 1, counts));
  return restoreOrder(floatColumn(variances, validity), windows);
}

export function rollingStd(input: Column, groups: Groups, options: SpreadOptions): Column {
  const variances = rollingVar(input, groups, options);
  return floatColumn(numbersOf(variances).map(Math.sqrt), variances.validity);
}

/** Welford's running moments. Values are measured from the first, so that an offset common to all costs no digits. */
class Moments {
  count = 0;
  origin = 0;
  mean = 0;
  squares = 0;

  clear(): void {
    this.count = this.origin = this.mean = this.squares = 0;
  }

  add(value: number): void {
    if (this.count++ === 0) this.origin = value;
    const distance = value - this.origin;
    const step = distance - this.mean;
    this.mean += step / this.count;
    // An infinity has no distance from the mean, whenever it comes.
    this.squares += step * (distance - this.mean) + distance * 0;
  }
}

/**
 * The sum of the squared distances of each window's values from their mean. As in `blockSums`, a window is the tail of
 * one block and the head of the next, here merged by Chan's formula. No value is ever taken out, so none leaves a trace.
 */
function squaredDeviations({ column, starts, before, after, counts }: Windows): Float64Array {
  const { validity, length } = column;
  const values = numbersOf(column);
  const squares = new Float64Array(length);
  const tailMeans = scratchFloats(length);
  const [tail, head] = [new Moments(), new Moments()];
  const width = before + after + 1;
  for (let group = 1; group < starts.length; group++) {
    const [start, end] = [starts[group - 1], starts[group]];
    for (let first = start; first < end; first += width) {
      const stop = Math.min(first + width, end);
      tail.clear();
      for (let at = stop - 1, from = Math.min(first + after, end - 1); at >= first; at--) {
        for (; from >= at - before && from >= start; from--) {
          if (validity === null || validity[from] === 1) tail.add(values[from]);
        }
        squares[at] = tail.squares;
        tailMeans[at] = tail.mean;
      }
      head.clear();
      for (let at = first + 1; at < stop; at++) {
        if (at + after < end && (validity === null || validity[at + after] === 1))
          head.add(values[at + after]);
        squares[at] += head.squares;
        const inTail = counts[at] - head.count;
        if (inTail === 0 || head.count === 0) continue;
        const gap = head.origin - tail.origin + (head.mean - tailMeans[at]);
        squares[at] += gap * gap * ((inTail * head.count) / counts[at]);
      }
    }
  }
  return squares;
}
