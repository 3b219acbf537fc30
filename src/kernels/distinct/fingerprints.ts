import type {
  BoolColumn,
  Column,
  FloatColumn,
  IntColumn,
  ListColumn,
  StructColumn,
  TextColumn,
} from "../../columns/column.js";
import { wordsOf, writeWords } from "../../columns/words.js";
import { hashText } from "../keys/hash.js";
import { writeCanonicalFloats } from "../keys/key-codes.js";
import { lowerHash, upperHash } from "./hyper-log-log.js";

/** Writes two words for each row from `start` up to `end`. They depend on its value alone, not on how it is stored. */
export type Fingerprinter = (start: number, end: number, words: Int32Array) => void;

/** Words that no value is likely to have. */
const NULL_LOW = 0x299f31d0;
const NULL_HIGH = 0x7ff3a409;

/** A larger dictionary is hashed row by row, so that memory stays bounded. */
const MOST_HASHED_ENTRIES = 1 << 18;

export function fingerprinter(column: Column): Fingerprinter {
  return withNulls(column.validity, valueFingerprinter(column));
}

function valueFingerprinter(column: Column): Fingerprinter {
  switch (column.storage) {
    case "int":
    case "bool":
      return integerFingerprinter(column);
    case "float":
      return floatFingerprinter(column);
    case "text":
      return textFingerprinter(column);
    case "struct":
      return structFingerprinter(column);
    case "list":
      return listFingerprinter(column);
  }
}

function listFingerprinter({ offsets, items }: ListColumn): Fingerprinter {
  const write = fingerprinter(items);
  return (start, end, words) => {
    const ofItems = new Int32Array(2 * (offsets[end] - offsets[start]));
    write(offsets[start], offsets[end], ofItems);
    for (let row = start, at = 0, from = 0; row < end; row++, at += 2) {
      const size = offsets[row + 1] - offsets[row];
      words[at] = lowerHash(size, 1);
      words[at + 1] = upperHash(size, 1);
      for (let item = offsets[row]; item < offsets[row + 1]; item++, from += 2) {
        const low = words[at] ^ ofItems[from];
        const high = words[at + 1] ^ ofItems[from + 1];
        words[at] = lowerHash(low, high);
        words[at + 1] = upperHash(low, high);
      }
    }
  };
}

function structFingerprinter(column: StructColumn): Fingerprinter {
  const fields = [...column.fields.keys()].sort().map((name) => fingerprinter(column.fields.get(name)!));
  let spare = new Int32Array(0);
  return (start, end, words) => {
    const length = 2 * (end - start);
    if (spare.length < length) spare = new Int32Array(words.length);
    words.fill(0, 0, length);
    for (const write of fields) {
      write(start, end, spare);
      for (let at = 0; at < length; at += 2) {
        const low = words[at] ^ spare[at];
        const high = words[at + 1] ^ spare[at + 1];
        words[at] = lowerHash(low, high);
        words[at + 1] = upperHash(low, high);
      }
    }
  };
}

function withNulls(validity: Uint8Array | null, write: Fingerprinter): Fingerprinter {
  if (validity === null) return write;
  return (start, end, words) => {
    write(start, end, words);
    for (let row = start, at = 0; row < end; row++, at += 2) {
      words[at] = NULL_LOW ^ ((NULL_LOW ^ words[at]) & -validity[row]);
      words[at + 1] = NULL_HIGH ^ ((NULL_HIGH ^ words[at + 1]) & -validity[row]);
    }
  };
}

function floatFingerprinter({ values }: FloatColumn): Fingerprinter {
  return (start, end, words) =>
    writeCanonicalFloats(values.subarray(start, end), new Float64Array(words.buffer, words.byteOffset));
}

function integerFingerprinter({ values }: IntColumn | BoolColumn): Fingerprinter {
  if (values instanceof BigInt64Array)
    return (start, end, words) => words.set(wordsOf(values.subarray(start, end)));
  return (start, end, words) => writeWords(values.subarray(start, end), words);
}

function textFingerprinter({ values, dictionary }: TextColumn): Fingerprinter {
  if (dictionary.length > Math.min(values.length, MOST_HASHED_ENTRIES)) {
    return (start, end, words) => {
      for (let row = start; row < end; row++) writeText(dictionary[values[row]], words, row - start);
    };
  }
  const entries = new Int32Array(2 * dictionary.length);
  dictionary.forEach((text, code) => writeText(text, entries, code));
  return (start, end, words) => {
    for (let row = start, at = 0; row < end; row++, at += 2) {
      words[at] = entries[2 * values[row]];
      words[at + 1] = entries[2 * values[row] + 1];
    }
  };
}

function writeText(text: string, words: Int32Array, index: number): void {
  words[2 * index] = hashText(text, 0x082efa98);
  words[2 * index + 1] = hashText(text, 0x452821e6);
}
