import type { Column } from "../../columns/column.js";
import { countColumn } from "../../columns/integers.js";
import { type Groups, oneGroup } from "../groups.js";
import { partition } from "../partition.js";
import { fingerprinter } from "./fingerprints.js";
import { HyperLogLog } from "./hyper-log-log.js";
import { withoutRepeats } from "./without-repeats.js";

const BLOCK = 2048;

/** Empty between uses, and kept because allocating it would take longer than a short column does. */
let sketch: HyperLogLog | undefined;

/** Estimates each group's distinct values in turn, a block of rows at a time, with one sketch. */
export function estimateDistinct(input: Column, groups: Groups): Column {
  const whole = groups.ids === null ? withoutRepeats(input) : input;
  const { column, starts } = partition(whole, groups.ids === null ? oneGroup(whole.length) : groups);
  const fingerprint = fingerprinter(column);
  sketch ??= new HyperLogLog();
  const words = new Int32Array(2 * Math.min(BLOCK, column.length));
  const estimates = new Int32Array(groups.count);
  for (let group = 0; group < groups.count; group++) {
    for (let start = starts[group]; start < starts[group + 1]; start += BLOCK) {
      const end = Math.min(start + BLOCK, starts[group + 1]);
      fingerprint(start, end, words);
      sketch.add(words, end - start);
    }
    estimates[group] = sketch.drain();
  }
  return countColumn(estimates);
}
