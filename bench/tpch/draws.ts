import { among, bigints, fill, type Generated } from "../data/cached-parquet.js";
import { type Dice, dice } from "../data/random.js";
import { type Comments, comments } from "./comments.js";
import type { Money } from "./schemas.js";

/** The seeded source of one database's values, and its sizes. */
export class Draws {
  readonly roll: Dice;
  readonly comment: Comments;
  readonly suppliers: number;
  readonly parts: number;
  readonly customers: number;

  constructor(
    readonly scale: number,
    private readonly money: Money,
  ) {
    this.roll = dice("TPC-H 2");
    this.comment = comments(this.roll, Math.min(1 + this.scaled(2 ** 23), 2 ** 24) + 1000);
    [this.suppliers, this.parts, this.customers] = [10_000, 200_000, 150_000].map((rows) =>
      this.scaled(rows),
    );
  }

  /** A count at this scale, from the count at scale factor 1. */
  scaled(count: number): number {
    return Math.max(1, Math.round(count * this.scale));
  }

  uniform(rows: number, least: number, most: number): Int32Array {
    return fill(rows, () => this.roll(least, most));
  }

  oneOf(rows: number, words: readonly string[]): Generated {
    return among(words, this.uniform(rows, 0, words.length - 1));
  }

  hundredths(integers: Int32Array): Generated {
    const exact = this.money !== "f64";
    return {
      integers,
      sql: (name) => (exact ? `(${name} * 0.01)::DECIMAL(15, 2)` : `${name}::DOUBLE / 100`),
    };
  }

  /** The key of the part's `nth` supplier, from 0 to 3. */
  supplierOf(part: number, nth: number): number {
    const { suppliers } = this;
    return ((part + nth * (Math.floor(suppliers / 4) + Math.floor((part - 1) / suppliers))) % suppliers) + 1;
  }
}

export const keysFrom = (first: number, rows: number): Generated => bigints(fill(rows, (row) => first + row));

export const numbered = (word: string, number: number): string =>
  `${word}#${String(number).padStart(9, "0")}`;

/** In cents. */
export const retailPrice = (part: number): number =>
  90_000 + (Math.floor(part / 10) % 20_001) + 100 * (part % 1000);
