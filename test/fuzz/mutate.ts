/** Random choices that depend on nothing but the seed, so that any case can be made again. */
export class Random {
  #state: number;

  constructor(seed: number) {
    this.#state = seed | 0;
  }

  /** From 0 up to, but not including, 1. A counter is scrambled, so neighbouring seeds are unrelated. */
  next(): number {
    let bits = (this.#state = (this.#state + 0x9e3779b9) | 0);
    bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  }

  /** A whole number from `least` to `most`, both included. */
  int(least: number, most: number): number {
    return least + Math.floor(this.next() * (most - least + 1));
  }

  chance(probability: number): boolean {
    return this.next() < probability;
  }

  pick<Item>(items: ArrayLike<Item>): Item {
    return items[this.int(0, items.length - 1)];
  }

  list<Item>(length: number, make: (index: number) => Item): Item[] {
    return Array.from({ length }, (_, index) => make(index));
  }
}

/** Bytes at which lengths, offsets and variable-length integers tend to break. */
const EDGE_BYTES = [0x00, 0x01, 0x7f, 0x80, 0xfe, 0xff];
const LONGEST_RUN = 32;

/** What replaces how many bytes at a place. */
type Edit = (at: number) => [removed: number, added: ArrayLike<number>];

/**
 * A copy of `bytes` with one to four faults: bytes changed, dropped, repeated or added, or the end cut off.
 * `tokens` are texts that mean something in the format, such as its quote, and are put in too.
 */
export function mutate(bytes: Uint8Array, random: Random, tokens: readonly string[] = []): Uint8Array {
  let result = bytes;
  const run = (from: number): Uint8Array => result.subarray(from, from + random.int(1, LONGEST_RUN));
  const token = (): Uint8Array => new TextEncoder().encode(random.pick(tokens));
  const edits: Edit[] = [
    (at) => [1, [result[at] ^ (1 << random.int(0, 7))]],
    (at) => [1, [result[at] + random.pick([-1, 1])]],
    () => [1, [random.int(0, 255)]],
    () => [1, [random.pick(EDGE_BYTES)]],
    () => [4, [0xff, 0xff, 0xff, random.pick([0x7f, 0xff])]],
    () => [0, [random.int(0, 255)]],
    () => [1, []],
    (at) => [run(at).length, []],
    () => [0, run(random.int(0, result.length))],
    () => [Infinity, []],
  ];
  if (tokens.length > 0) edits.push(...random.list<Edit>(6, (index) => () => [index % 2, token()]));
  for (let count = random.pick([1, 1, 1, 2, 3, 4]); count > 0; count--) {
    const at = random.int(0, Math.max(0, result.length - 1));
    result = spliced(result, at, ...random.pick(edits)(at));
  }
  return result;
}

/** `bytes` as a stream, in chunks of one to `most` bytes. */
export async function* inChunks(bytes: Uint8Array, random: Random, most: number): AsyncGenerator<Uint8Array> {
  for (let at = 0; at < bytes.length;) yield bytes.slice(at, (at += random.int(1, most)));
}

function spliced(bytes: Uint8Array, at: number, removed: number, added: ArrayLike<number>): Uint8Array {
  const tail = bytes.subarray(at + removed);
  const result = new Uint8Array(at + added.length + tail.length);
  result.set(bytes.subarray(0, at));
  result.set(added, at);
  result.set(tail, at + added.length);
  return result;
}
