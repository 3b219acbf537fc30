const MILLIS_BETWEEN_TRIES = 200;
const MILLIS_TO_STOP = 3000;

/**
 * Waits for a statement, and calls `cancel` when the signal fires. A request that overtakes its statement does
 * nothing, so it is repeated. This settles only once no request is under way that could hit the next statement.
 */
export async function cancellable<Result>(
  statement: Promise<Result>,
  signal: AbortSignal | undefined,
  cancel: () => unknown,
): Promise<Result> {
  if (signal === undefined) return statement;
  let request: Promise<unknown> = Promise.resolve();
  let timer: ReturnType<typeof setInterval> | undefined;
  // A request that fails leaves the statement to end by itself.
  const ask = (): unknown => (request = request.then(cancel).catch(() => {}));
  const forget = onAbort(signal, () => {
    ask();
    timer = setInterval(ask, MILLIS_BETWEEN_TRIES);
  });
  try {
    return await statement;
  } finally {
    forget();
    clearInterval(timer);
    await request;
  }
}

/**
 * Once the signal has fired, any failure of the work is the signal's reason. A database that does not answer is
 * given a moment, and is then left to finish behind the caller's back.
 */
export async function abortable<Result>(
  work: Promise<Result>,
  signal: AbortSignal | undefined,
): Promise<Result> {
  if (signal === undefined) return work;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let forget!: () => void;
  const givenUp = new Promise<never>((_, reject) => {
    forget = onAbort(signal, () => (timer = setTimeout(reject, MILLIS_TO_STOP)));
  });
  try {
    return await Promise.race([work, givenUp]);
  } catch (error) {
    signal.throwIfAborted();
    throw error;
  } finally {
    forget();
    clearTimeout(timer);
  }
}

/** As `abortable`, for each item in turn. */
export async function* eachAbortable<Item>(
  items: AsyncGenerator<Item>,
  signal: AbortSignal | undefined,
): AsyncGenerator<Item> {
  for (;;) {
    // A generator whose `next` fails has cleaned up, and one that was given up on will when it sees the signal.
    const next = await abortable(items.next(), signal).catch((error: unknown) => {
      items.return(undefined).catch(() => {});
      throw error;
    });
    if (next.done) return;
    let isWanted = false;
    try {
      signal?.throwIfAborted();
      yield next.value;
      signal?.throwIfAborted();
      isWanted = true;
    } finally {
      if (!isWanted) await abortable(items.return(undefined), signal);
    }
  }
}

/** Gives the function that stops listening. */
function onAbort(signal: AbortSignal, listener: () => unknown): () => void {
  if (signal.aborted) listener();
  else signal.addEventListener("abort", listener, { once: true });
  return () => signal.removeEventListener("abort", listener);
}
