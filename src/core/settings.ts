/** What `configure` can change. */
export interface Settings {
  /**
   * `"compiled"` (the default) runs generated JavaScript, and interprets where the host forbids
   * `new Function`. `"interpreted"` never attempts it.
   */
  engine: "compiled" | "interpreted";
  /**
   * The most cells, rows times columns, that may come from a step that adds rows: a join, a pivot, `explode`, a range,
   * `upsample`, `groupByDynamic` or a sample with replacement. The default is 500 million.
   */
  maxResultCells: number;
}

/** Only `configure` writes to it. */
export const settings: Readonly<Settings> = { engine: "compiled", maxResultCells: 500_000_000 };
