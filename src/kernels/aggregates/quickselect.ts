/**
 * Rearranges the values from `start` up to `end`, none of them NaN, so that position `target` holds what
 * a sort would put there, with nothing smaller after it. Random pivots keep it linear on any input.
 */
export function quickselect(values: Float64Array, start: number, end: number, target: number): number {
  let low = start;
  let high = end;
  while (high - low > 1) {
    const pivot = values[low + Math.floor(Math.random() * (high - low))];
    const less = moveBelow(values, low, high, pivot, 0);
    if (target < less) high = less;
    else if (less > low) low = less;
    else {
      // The pivot is the least value, so what equals it is split off instead.
      low = moveBelow(values, low, high, pivot, 1);
      if (target < low) break;
    }
  }
  return values[target];
}

/** Moves what is below the pivot to the front, with no branch to mispredict. Gives where the rest begins. */
function moveBelow(values: Float64Array, low: number, high: number, pivot: number, orEqual: 0 | 1): number {
  let next = low;
  for (let i = low; i < high; i++) {
    const value = values[i];
    values[i] = values[next];
    values[next] = value;
    next += orEqual === 1 ? +(value <= pivot) : +(value < pivot);
  }
  return next;
}
