import { scratchInts } from "../columns/scratch.js";

/**
 * A stable counting sort: puts each row's item into `sorted`, in the order of the rows' buckets.
 * @returns where each bucket ends, in scratch memory
 */
export function sortIntoBuckets(
  buckets: Int32Array,
  span: number,
  items: Int32Array,
  sorted: Int32Array,
): Int32Array {
  const next = scratchInts(span).fill(0);
  count(buckets, next);
  sizesToStarts(next, 0, span);
  place(buckets, next, items, sorted);
  return next;
}

/** Turns the sizes of buckets into the places where they begin. */
export function sizesToStarts(table: Int32Array, from: number, to: number): void {
  for (let bucket = from, next = 0; bucket < to; bucket++) {
    const size = table[bucket];
    table[bucket] = next;
    next += size;
  }
}

function count(buckets: Int32Array, sizes: Int32Array): void {
  let row = 0;
  for (; row < (buckets.length & 7); row++) sizes[buckets[row]]++;
  for (const end = buckets.length | 0; row < end; row += 8) {
    sizes[buckets[row]]++;
    sizes[buckets[row + 1]]++;
    sizes[buckets[row + 2]]++;
    sizes[buckets[row + 3]]++;
    sizes[buckets[row + 4]]++;
    sizes[buckets[row + 5]]++;
    sizes[buckets[row + 6]]++;
    sizes[buckets[row + 7]]++;
  }
}

/**
 * Reads before writes. Many hosts stop the processor from reading past a write whose address it does not know yet,
 * so eight places are looked up, with their cache misses overlapping, before any is written to.
 */
function place(buckets: Int32Array, next: Int32Array, items: Int32Array, sorted: Int32Array): void {
  let row = 0;
  for (; row < (buckets.length & 7); row++) sorted[next[buckets[row]]++] = items[row];
  for (const end = buckets.length | 0; row < end; row += 8) {
    const a = next[buckets[row]]++;
    const b = next[buckets[row + 1]]++;
    const c = next[buckets[row + 2]]++;
    const d = next[buckets[row + 3]]++;
    const e = next[buckets[row + 4]]++;
    const f = next[buckets[row + 5]]++;
    const g = next[buckets[row + 6]]++;
    const h = next[buckets[row + 7]]++;
    sorted[a] = items[row];
    sorted[b] = items[row + 1];
    sorted[c] = items[row + 2];
    sorted[d] = items[row + 3];
    sorted[e] = items[row + 4];
    sorted[f] = items[row + 5];
    sorted[g] = items[row + 6];
    sorted[h] = items[row + 7];
  }
}
