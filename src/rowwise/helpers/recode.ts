import type { Integer, Scalar } from "../../core/scalar.js";
import { memberSet } from "./compare.js";

/** Gives the number of a value's bucket, from 0. NaN is above every break. A bigint and a float compare exactly. */
export function bucketFinder(breaks: readonly Scalar[], leftClosed: boolean): (value: Integer) => number {
  return (value) => {
    let low = 0;
    for (let high = breaks.length; low < high;) {
      const middle = (low + high) >>> 1;
      const limit = breaks[middle] as Integer;
      if (leftClosed ? value < limit : value <= limit) high = middle;
      else low = middle + 1;
    }
    return low;
  };
}

function tableOf(old: readonly Scalar[], fresh: readonly Scalar[]): Map<Scalar, Scalar> {
  return new Map(
    old.flatMap((value, i) => Array.from(memberSet([value]), (key) => [key, fresh[i]] as const)),
  );
}

/** A value that is not among the old ones stays as it is. */
export function valueReplacer(old: readonly Scalar[], fresh: readonly Scalar[]): (value: Scalar) => Scalar {
  const table = tableOf(old, fresh);
  return (value) => {
    const found = table.get(value);
    return found === undefined ? value : found;
  };
}

/** Any other value gives the fallback. Without one null stays null, and the rest give undefined. */
export function valueMapper(
  old: readonly Scalar[],
  fresh: readonly Scalar[],
  fallback: { readonly value: Scalar } | null,
): (value: Scalar) => Scalar | undefined {
  const table = tableOf(old, fresh);
  if (fallback === null && !table.has(null)) table.set(null, null);
  return (value) => {
    const found = table.get(value);
    return found === undefined ? fallback?.value : found;
  };
}
