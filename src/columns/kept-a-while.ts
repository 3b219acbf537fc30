const KEPT_MILLIS = 10_000;

/**
 * Memory that is worth using again, but not worth keeping for good. Held only weakly, it would go at every collection,
 * and allocating it anew would soon start the next one. Use does not prolong its life, or a busy process would keep
 * all that its largest query ever took.
 */
export class KeptAWhile<Value extends object> {
  readonly #make: () => Value;
  #held: Value | undefined;
  #weak: WeakRef<Value> | undefined;

  constructor(make: () => Value) {
    this.#make = make;
  }

  get(): Value {
    return this.peek() ?? this.#keep(this.#make());
  }

  /** The value, if there is one. */
  peek(): Value | undefined {
    return this.#held ?? this.#weak?.deref();
  }

  #keep(value: Value): Value {
    try {
      const timer = setTimeout(() => (this.#held = undefined), KEPT_MILLIS);
      // A browser's timer is a number. Node's must not keep the process alive.
      timer.unref?.();
      this.#held = value;
    } catch {
      // A worklet or a sandbox has no timers, and some edge runtimes refuse them outside a request.
      this.#weak = new WeakRef(value);
    }
    return value;
  }
}
