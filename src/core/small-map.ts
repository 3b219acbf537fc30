const MOST_SEARCHED = 32;

/**
 * A Map for keys that are mostly few and new, such as the nodes of an expression. Searching a short
 * list is several times quicker than giving each object a hash, so a real Map is made only when it grows.
 */
export class SmallMap<Key, Value> {
  readonly #keys: Key[] = [];
  readonly #values: Value[] = [];
  #later: Map<Key, Value> | undefined;

  get(key: Key): Value | undefined {
    const keys = this.#keys;
    for (let i = keys.length - 1; i >= 0; i--) if (keys[i] === key) return this.#values[i];
    return this.#later?.get(key);
  }

  /** The key must be new. */
  add(key: Key, value: Value): void {
    if (this.#keys.length < MOST_SEARCHED) {
      this.#keys.push(key);
      this.#values.push(value);
    } else {
      (this.#later ??= new Map()).set(key, value);
    }
  }
}
