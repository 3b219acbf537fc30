import type { Reading } from "../reading.js";
import { roughText } from "../text/decoder.js";
import type { Field } from "./field.js";
import type { JsonOptions } from "./options.js";
import { showPath } from "./path.js";
import type { FileRecords } from "./record-scanner.js";

/** An empty array shows nothing of what it would hold, so only its key can give it away. */
const USUAL_KEYS = /^(?:data|edges|entries|features|hits|items|nodes|records|results?|rows|value)$/i;

/** This much of an array is searched for the names of the wanted columns. */
const SAMPLE_BYTES = 1 << 14;

/** Only the largest few arrays are searched, and for only so many names. */
const [MOST_COMPARED, MOST_NAMES] = [4, 100];

/** An array that may hold the real records. */
interface Candidate {
  readonly path: readonly string[];
  readonly size: number;
  readonly sample: string;
}

/** Notices that the first record, read with no `path`, looks like an envelope: `{ "data": [{ ... }] }`. */
export class EnvelopeWatch {
  readonly #reading: Reading<JsonOptions>;
  #height = 0;
  #path: readonly string[] | undefined;
  /** Whether the first record has none of the wanted columns, and the array has some. */
  #isCertain = false;
  /** The first key of a record that has nothing but arrays, perhaps one for each column. */
  #firstOfArrays: string | undefined;

  constructor(reading: Reading<JsonOptions>) {
    this.#reading = reading;
  }

  /** The end of a message about a column that is missing. */
  get hint(): string {
    const path = this.#path;
    return path === undefined ? "" : `; if the records are within, set the option path to ${showPath(path)}`;
  }

  see({ root, bytes, firstRow, height, mayWrap }: FileRecords): void {
    this.#height = firstRow + height;
    if (!mayWrap) return;
    const own = [...root.children.values()].filter(isInFirstRecord);
    if (own.every(({ values }) => values[0].kind === "array")) this.#firstOfArrays = own[0]?.name;

    const wanted = [...(this.#reading.fields?.keys() ?? this.#reading.options.columns ?? [])].slice(
      0,
      MOST_NAMES,
    );
    const names = new Set(own.map(({ name }) => name));
    const outside = wanted.filter((name) => names.has(name)).length;
    const inside = ({ sample }: Candidate): number =>
      wanted.filter((name) => sample.includes(JSON.stringify(name))).length;
    const largest = candidatesIn(root, bytes, [])
      .sort((a, b) => b.size - a.size)
      .slice(0, MOST_COMPARED);
    const [best] = largest.sort((a, b) => inside(b) - inside(a));
    if (best === undefined || inside(best) < outside) return;
    [this.#path, this.#isCertain] = [best.path, outside === 0 && inside(best) > 0];
  }

  /** Warns, once every record has been seen. */
  conclude(): void {
    const [{ warn, fields }, path, isOne] = [this.#reading, this.#path, this.#height === 1];
    const oneRow = "the file is one object, so the frame has one row";
    if (path !== undefined && (isOne || this.#isCertain)) {
      const result = isOne ? oneRow : "the frame has a row for each object around this array";
      const advice = `set the option path to ${showPath(path)}, or to [] for the file as it is`;
      warn(`${result}; to read this array's records, ${advice}`, path.join("."));
    } else if (isOne && fields === undefined && this.#firstOfArrays !== undefined) {
      const advice = "if that is meant, set the option path to []";
      const form = this.#reading.options.arrays === "list" ? "one list" : "text";
      warn(`${oneRow}, in which this array is ${form}; ${advice}`, this.#firstOfArrays);
    }
  }
}

function isInFirstRecord({ values }: Field): boolean {
  return values[0].row === 0;
}

function candidatesIn(parent: Field, bytes: Uint8Array, outer: readonly string[]): Candidate[] {
  return [...parent.children.values()].filter(isInFirstRecord).flatMap((field) => {
    const [{ kind, start, end }] = field.values;
    if (kind === "object") return candidatesIn(field, bytes, [...outer, field.name]);
    if (kind !== "array") return [];
    const sample = roughText(bytes.subarray(start, Math.min(end, start + SAMPLE_BYTES)));
    const mayHoldRecords =
      /^\[\s*\{/.test(sample) || (/^\[\s*\]/.test(sample) && USUAL_KEYS.test(field.name));
    return mayHoldRecords ? { path: [...outer, field.name], size: end - start, sample } : [];
  });
}
