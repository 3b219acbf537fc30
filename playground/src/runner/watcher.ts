/** What a transpiled program tells of its top-level statements as they run. */
export class Watcher {
  /** The first error that the program did not catch. */
  failure: string | null = null;
  #line: number | undefined;
  readonly #readers = new Map<string, () => unknown>();
  readonly #promises: Promise<unknown>[] = [];

  reach(line: number): void {
    this.#line = line;
  }

  /** A variable is read only at the end, since it may be assigned again. */
  variable(name: string, read: () => unknown): void {
    this.#readers.set(name, read);
  }

  /** The value of a statement that is an expression. A promise, as from `main()`, stands for its result. */
  value(value: unknown): void {
    const line = this.#line;
    let result = value;
    this.#readers.set(`line ${line}`, () => result);
    if (!(value instanceof Promise)) return;
    this.#promises.push(
      value.then(
        (resolved: unknown) => (result = resolved),
        (error: unknown) => this.fail(error, line),
      ),
    );
  }

  async settled(): Promise<void> {
    await Promise.all(this.#promises);
  }

  fail(error: unknown, line = this.#line): void {
    this.failure ??= line === undefined ? String(error) : `Line ${line}: ${String(error)}`;
  }

  /** Each value, by its variable or its line. */
  values(): [name: string, value: unknown][] {
    return Array.from(this.#readers, ([name, read]) => [name, read()]);
  }
}
