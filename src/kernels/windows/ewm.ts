import { type Column, floatColumn } from "../../columns/column.js";
import type { Groups } from "../groups.js";
import { numbersOf } from "../numbers.js";

interface EwmOptions {
  /** That of the newest value. */
  readonly weight: number;
  /** Whether the mean is divided by the sum of the weights so far, rather than being recursive. */
  readonly adjust: boolean;
  /** Whether the weights stay as they are over a null row. */
  readonly ignoreNulls: boolean;
  readonly minSamples: number | null;
}

/** The exponentially weighted mean of each group's values so far. A null row stays null. */
export function ewmMean(column: Column, { ids, count, length }: Groups, options: EwmOptions): Column {
  const { weight, adjust, ignoreNulls } = options;
  const fewest = options.minSamples ?? 1;
  const { validity } = column;
  const values = numbersOf(column);
  const newWeight = adjust ? 1 : weight;
  const results = new Float64Array(length);
  const hasResult = fewest > 1 ? new Uint8Array(length) : null;
  const [means, oldWeights, seen] = [new Float64Array(count), new Float64Array(count), new Int32Array(count)];
  for (let row = 0; row < length; row++) {
    const group = ids === null ? 0 : ids[row];
    const oldWeight = oldWeights[group] * (1 - weight);
    if (validity !== null && validity[row] === 0) {
      if (!ignoreNulls) oldWeights[group] = oldWeight;
      continue;
    }
    // The first value has no weight before it, and so is its own mean.
    results[row] = means[group] += (values[row] - means[group]) * (newWeight / (oldWeight + newWeight));
    oldWeights[group] = adjust ? oldWeight + newWeight : 1;
    if (hasResult !== null) hasResult[row] = +(++seen[group] >= fewest);
  }
  return floatColumn(results, hasResult ?? validity);
}
