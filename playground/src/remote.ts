// Calls from the page to a worker's functions.

type Functions = Record<string, (...args: never[]) => unknown>;

interface Call {
  readonly id: number;
  readonly name: string;
  readonly args: never[];
}

type Answer =
  { readonly id: number; readonly value: unknown } | { readonly id: number; readonly error: string };

/** What a call rejects with when its worker is stopped. */
export class Stopped extends Error {}

export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}

/** In a worker, answers the page's calls. */
export function serve(functions: Functions): void {
  addEventListener("message", async ({ data: { id, name, args } }: MessageEvent<Call>) => {
    try {
      postMessage({ id, value: await functions[name](...args) } satisfies Answer);
    } catch (error) {
      postMessage({ id, error: messageOf(error) } satisfies Answer);
    }
  });
}

/** The page's end of a worker that has called `serve`. */
export class Remote<Served extends Functions> {
  readonly #worker: Worker;
  readonly #onBusy: (isBusy: boolean) => void;
  readonly #waiting = new Map<number, { resolve(value: never): void; reject(error: Error): void }>();
  #serial = 0;
  #end: Error | undefined;

  constructor(worker: Worker, onBusy: (isBusy: boolean) => void = () => {}) {
    this.#worker = worker;
    this.#onBusy = onBusy;
    worker.addEventListener("message", ({ data }: MessageEvent<Answer | null>) => {
      const call = data && this.#waiting.get(data.id);
      if (!call) return;
      this.#waiting.delete(data.id);
      onBusy(this.#waiting.size > 0);
      if ("error" in data) call.reject(new Error(data.error));
      else call.resolve(data.value as never);
    });
    worker.addEventListener("error", (event) => {
      event.preventDefault();
      this.stop(new Error(event.message ?? "a worker did not load"));
    });
  }

  call<Name extends keyof Served & string>(
    name: Name,
    ...args: Parameters<Served[Name]>
  ): Promise<Awaited<ReturnType<Served[Name]>>> {
    return new Promise((resolve, reject) => {
      if (this.#end) return reject(this.#end);
      const id = this.#serial++;
      this.#waiting.set(id, { resolve, reject });
      this.#onBusy(true);
      this.#worker.postMessage({ id, name, args } satisfies Call);
    });
  }

  /** Ends the worker, whatever it is doing. */
  stop(reason: Error = new Stopped("Stopped.")): void {
    if (this.#end) return;
    this.#end = reason;
    this.#worker.terminate();
    for (const { reject } of this.#waiting.values()) reject(reason);
    this.#waiting.clear();
    this.#onBusy(false);
  }
}
