const lastInLine = new WeakMap<object, Promise<unknown>>();

/**
 * Does the work when all that came before it on this connection is done, so that no statement
 * falls into another's transaction. The line belongs to the connection, however many databases wrap it.
 */
export function inTurn<Result>(connection: object, work: () => Promise<Result>): Promise<Result> {
  const result = (lastInLine.get(connection) ?? Promise.resolve()).then(work);
  lastInLine.set(
    connection,
    result.then(
      () => {},
      () => {},
    ),
  );
  return result;
}

const copies = new Set<{ readonly from: unknown; readonly to: unknown; readonly done: Promise<unknown> }>();

/**
 * A copy holds its target's connection while it asks for its source's, so copies in a ring would wait for ever.
 * Each therefore starts after the earlier ones that write to its source or read from its target.
 */
export async function copyInTurn(from: unknown, to: unknown, work: () => Promise<void>): Promise<void> {
  const earlier = [...copies].filter((copy) => copy.to === from || copy.from === to);
  const copy = { from, to, done: Promise.allSettled(earlier.map(({ done }) => done)).then(work) };
  copies.add(copy);
  await copy.done.finally(() => copies.delete(copy));
}
