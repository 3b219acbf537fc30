// A statement raises a failure of our own through its database's errors, whose message then holds this mark.

const MARK = "typeframe: ";

/** @param sentence our own words, with no quote or line break */
export function markFailure(sentence: string): string {
  return MARK + sentence;
}

/** The sentence of the failure that a statement raised, if a database's error message tells of one. */
export function failureIn(message: string): string | undefined {
  return new RegExp(`${MARK}([^"'\\n]*)`).exec(message)?.[1];
}
