import pl from "nodejs-polars";
import { type Random, scramble } from "./random.js";

/** How the data departs from the usual. */
export interface Variation {
  /** Multiplies the range of small integers. */
  readonly stretch?: number;
  /** Replaces the number of distinct keys and texts. */
  readonly distinct?: number;
  /** The share of nulls in every column. */
  readonly nulls?: number;
  /** Draws keys and texts by Zipf's law: the nth is about n times rarer than the first. */
  readonly skewed?: boolean;
}

export interface Draw extends Variation {
  readonly rows: number;
  readonly random: Random;
}

/** How to make one column. Polars holds the values, since it writes both Arrow and Parquet. */
export interface Recipe<Dtype extends string = string> {
  readonly dtype: Dtype;
  readonly nulls?: number;
  values(draw: Draw): pl.Series;
}

export function floatSeries(rows: number, value: (row: number) => number): pl.Series {
  const values = new Float64Array(rows);
  for (let row = 0; row < rows; row++) values[row] = value(row);
  return pl.Series("", values);
}

const integerSeries = (rows: number, value: (row: number) => number): pl.Series =>
  floatSeries(rows, value).cast(pl.Int64);

/** Floats from 0 to 1. */
export const floats: Recipe<"f64"> = {
  dtype: "f64",
  values: ({ rows, random }) => floatSeries(rows, random),
};

export const booleans: Recipe<"bool"> = {
  dtype: "bool",
  values: ({ rows, random }) => floatSeries(rows, () => Math.round(random())).cast(pl.Bool),
};

export const integers = (min: number, max: number): Recipe<"i64"> => ({
  dtype: "i64",
  values: ({ rows, random, stretch = 1 }) =>
    integerSeries(rows, () => min * stretch + Math.floor(random() * (max - min) * stretch)),
});

/** Integers from 0 to 2^60, nearly all too long for a double. */
export const wideIntegers: Recipe<"i64"> = {
  dtype: "i64",
  values({ rows, random }) {
    const halves = new Uint32Array(rows * 2).map((_, at) => random() * 2 ** (at % 2 === 0 ? 32 : 28));
    return pl.Series("", new BigInt64Array(halves.buffer));
  },
};

/** A key repeats ten times or more on average, in a small table too. */
export const countOfKeys = (most: number, { rows, distinct }: Omit<Draw, "random">): number =>
  distinct ?? Math.min(most, Math.ceil(rows / 10));

function keyPicker(most: number, draw: Draw): () => number {
  const [count, { random }] = [countOfKeys(most, draw), draw];
  return draw.skewed ? () => Math.floor((count + 1) ** random()) - 1 : () => Math.floor(random() * count);
}

/** Keys from 0 up to `most`. */
export const denseKeys = (most: number): Recipe<"i64"> => ({
  dtype: "i64",
  values: (draw) => integerSeries(draw.rows, keyPicker(most, draw)),
});

/** The values of `denseKeys`, one to a row. */
export const eachDenseKey: Recipe<"i64"> = {
  dtype: "i64",
  values: ({ rows }) => integerSeries(rows, (row) => row),
};

const scatter = (key: number): number => (scramble(key) >>> 0) * 2 ** 16 + (scramble(~key) >>> 16);

/** Up to `most` keys, scattered over 48 bits. */
export const sparseKeys = (most: number): Recipe<"i64"> => ({
  dtype: "i64",
  values(draw) {
    const pick = keyPicker(most, draw);
    return integerSeries(draw.rows, () => scatter(pick()));
  },
});

/** The values of `sparseKeys`, one to a row. */
export const eachSparseKey: Recipe<"i64"> = {
  dtype: "i64",
  values: ({ rows }) => integerSeries(rows, scatter),
};

const SYLLABLES = "an ber cor da el fin gra hol is jun ka lo mar ne os pol".split(" ");

/** The text for a key: a made-up word of about 12 letters, and no other key's. */
export function wordFor(key: number): string {
  const digits = ((Math.imul(key + 1, 0x9e37_79b1) >>> 0) % 2 ** 20).toString(16) + (key >> 20 || "");
  return [...digits].map((digit) => SYLLABLES[parseInt(digit, 16)]).join("");
}

/** Up to `most` different words. */
export const words = (most: number): Recipe<"str"> => ({
  dtype: "str",
  values(draw) {
    const all = Array.from({ length: countOfKeys(most, draw) }, (_, key) => wordFor(key));
    return pl.Series("", all).gather(Array.from({ length: draw.rows }, keyPicker(most, draw)));
  },
});

/** The same column with a tenth of it null. */
export const nullable = <Dtype extends string>(recipe: Recipe<Dtype>): Recipe<`${Dtype}?`> => ({
  ...recipe,
  dtype: `${recipe.dtype}?`,
  nulls: 0.1,
});
