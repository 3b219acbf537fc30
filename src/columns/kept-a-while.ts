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
    const value = (this.#strong = this.#weak?.deref() ?? this.#make());
    this.#weak = new WeakRef(value);
    this.#wait();
    return value;
  }

  /** The value while it is held, which this does not prolong. */
  peek(): Value | undefined {
    return this.#strong;
  }

  #wait(): void {
    this.#wasUsed = false;
    try {
      const timer = setTimeout(
        () => (this.#wasUsed ? this.#wait() : (this.#strong = undefined)),
        KEPT_MILLIS,
      );
      // A browser's timer is a number. Node's must not keep the process alive.
      timer.unref?.();
    } catch {
      // A worklet or a sandbox has no timers, and some edge runtimes refuse them outside a request.
      this.#strong = undefined;
    }
  }
}
