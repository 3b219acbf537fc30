const LONGEST = 48;

/**
 * Gives out names that every database tells apart: short, in ASCII, and different in more than case. None starts
 * with an underscore, which is kept for the variables of lambdas and subqueries.
 */
export class Names {
  readonly #taken = new Set<string>();
  readonly #lastNumbers = new Map<string, number>();

  constructor(taken: Iterable<string> = []) {
    for (const name of taken) this.#taken.add(name.toLowerCase());
  }

  /** As like `wanted` as it can be. */
  fresh(wanted: string): string {
    const stem = wanted.replace(/\W+/g, "_").replace(/^_+/, "").slice(0, LONGEST) || "column";
    let name = stem;
    while (this.#taken.has(name.toLowerCase())) {
      const number = (this.#lastNumbers.get(stem) ?? 1) + 1;
      this.#lastNumbers.set(stem, number);
      name = `${stem}_${number}`;
    }
    this.#taken.add(name.toLowerCase());
    return name;
  }
}
