const KEPT_MILLIS = 2000;

/**
 * Memory that is worth using again, but not worth keeping for good. It is held for a while after each use, and then
 * weakly. Held only weakly, it would go at every collection, and allocating it anew would soon start the next one.
 */
export class KeptAWhile<Value extends object> {
  readonly #make: () => Value;
  #strong: Value | undefined;
  #weak: WeakRef<Value> | undefined;
  #wasUsed = false;

  constructor(make: () => Value) {
    this.#make = make;
  }

  get(): Value {
    if (this.#strong !== undefined) {
      this.#wasUsed = true;
      return this.#strong;
    }
    this.#strong = this.#weak?.deref() ?? this.#make();
    this.#weak = new WeakRef(this.#strong);
    this.#wait();
    return this.#strong;
  }

  /** The value while it is held, which this does not prolong. */
  peek(): Value | undefined {
    return this.#strong;
  }

  #wait(): void {
    this.#wasUsed = false;
    const timer = setTimeout(() => (this.#wasUsed ? this.#wait() : (this.#strong = undefined)), KEPT_MILLIS);
    // A browser's timer is a number. Node's must not keep the process alive.
    timer.unref?.();
  }
}
