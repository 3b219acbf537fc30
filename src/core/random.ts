const WORD = 2 ** 32;

export function randomSeed(): number {
  return Math.floor(Math.random() * Number.MAX_SAFE_INTEGER);
}

/** Chris Doty-Humphrey's Small Fast Counting generator. A seed gives the same numbers on every host. */
export class Random {
  readonly #state: Int32Array;

  /** @param seed a safe integer, all of whose bits count */
  constructor(seed: number) {
    this.#state = Int32Array.of(0, seed, Math.floor(seed / WORD), 1);
    // Seeds that are close would otherwise start alike.
    for (let round = 0; round < 15; round++) this.#next();
  }

  /** An integer from 0 up to `limit`, each as likely as any other. */
  below(limit: number): number {
    const usable = WORD - (WORD % limit);
    let word = this.#next();
    while (word >= usable) word = this.#next();
    return word % limit;
  }

  #next(): number {
    const state = this.#state;
    const word = (state[0] + state[1] + state[3]++) | 0;
    state[0] = state[1] ^ (state[1] >>> 9);
    state[1] = state[2] + (state[2] << 3);
    state[2] = ((state[2] << 21) | (state[2] >>> 11)) + word;
    return word >>> 0;
  }
}
