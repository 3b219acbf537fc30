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
