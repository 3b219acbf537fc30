import { hashText, scramble } from "../data/random.js";

/** A result, as a JavaScript array for each column. */
export type Answer = Record<string, ArrayLike<unknown>>;

/** How right answers may differ. By default they hold the same values, to the bit, in the same order. */
export interface Leeway {
  /** The only columns whose order matters. Rows must still be the same rows. */
  readonly orderedBy?: readonly string[];
  /** The relative error allowed in a column, such as one whose floats each library sums in its own order. */
  readonly tolerance?: Readonly<Record<string, number>>;
}

/** Every cell of an answer, boiled down to what can pass between processes. */
export interface Fingerprint {
  readonly exact: { columns: string; height: number; rows: number; order: number };
  /** For each column with a tolerance, weighted sums over buckets of rows. */
  readonly sums: Readonly<Record<string, Float64Array>>;
}

const BUCKETS = 4096;

export function fingerprint(answer: Answer, { orderedBy, tolerance = {} }: Leeway): Fingerprint {
  const names = Object.keys(answer).sort();
  const hashes = new Int32Array(answer[names[0]].length);
  if (orderedBy === undefined) for (let row = 0; row < hashes.length; row++) hashes[row] = row;
  let order = 0;
  for (const name of names) {
    const sequence = mixInto(hashes, answer[name], name in tolerance ? hashPresence : hashCell);
    if (orderedBy?.includes(name)) order = scramble(order) ^ sequence;
  }
  const rows = hashes.reduce((total, hash) => (total + hash) | 0, 0);
  return {
    exact: { columns: names.join(", "), height: hashes.length, rows, order },
    sums: Object.fromEntries(Object.keys(tolerance).map((name) => [name, bucketSums(answer[name], hashes)])),
  };
}

/** What differs between two answers, in words, or null if they agree. */
export function difference(a: Fingerprint, b: Fingerprint, { tolerance = {} }: Leeway): string | null {
  if (a.exact.columns !== b.exact.columns) return `columns ${a.exact.columns} against ${b.exact.columns}`;
  if (a.exact.height !== b.exact.height) return `${a.exact.height} rows against ${b.exact.height}`;
  if (a.exact.rows !== b.exact.rows) return "the rows differ";
  if (a.exact.order !== b.exact.order) return "the order differs";
  for (const [name, allowed] of Object.entries(tolerance)) {
    const isClose = (sum: number, at: number): boolean =>
      Math.abs(sum - b.sums[name][at]) <= allowed * Math.abs(sum);
    if (!a.sums[name].every(isClose)) return `column ${name} differs by more than ${allowed}`;
  }
  return null;
}

export function assertSame(what: string, a: Answer, b: Answer): void {
  const problem = difference(fingerprint(a, {}), fingerprint(b, {}), {});
  if (problem !== null) throw new Error(`${what}: ${problem}`);
}

/** Mixes each cell into its row's hash, and gives a hash of the cells in order. */
function mixInto(hashes: Int32Array, cells: ArrayLike<unknown>, hashOf: (cell: unknown) => number): number {
  let sequence = 0;
  for (let row = 0; row < hashes.length; row++) {
    const hash = hashOf(cells[row]);
    hashes[row] = scramble(scramble(hashes[row] + 1) ^ hash);
    sequence = scramble(sequence + 1) ^ hash;
  }
  return sequence;
}

/** A row's exact cells choose its bucket and its weight, so a value counts as right only on its own row. */
function bucketSums(cells: ArrayLike<unknown>, hashes: Int32Array): Float64Array {
  const sums = new Float64Array(BUCKETS);
  hashes.forEach((hash, row) => (sums[hash & (BUCKETS - 1)] += Number(cells[row]) * (1.5 + hash / 2 ** 32)));
  return sums;
}

const float = new Float64Array(1);
const integer = new BigInt64Array(float.buffer);
const halves = new Int32Array(float.buffer);
const hashHalves = (low: number, high: number): number => scramble(scramble(low | 0) ^ high);

const hashPresence = (cell: unknown): number => Number(cell === null);

/** An integer has one hash, whether it comes as a number or as a bigint. */
function hashCell(cell: unknown): number {
  if (typeof cell === "bigint") integer[0] = cell;
  else if (typeof cell === "string") return hashText(cell);
  else if (typeof cell !== "number") return ~hashText(String(cell));
  else if (Number.isSafeInteger(cell)) return hashHalves(cell, Math.floor(cell / 2 ** 32));
  else float[0] = cell;
  return hashHalves(halves[0], halves[1]);
}
