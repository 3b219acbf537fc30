import type { Column, FlatColumn, KeyColumn } from "../../columns/column.js";
import { flatKeys } from "../../columns/flat.js";
import { type Codes, intCodes, packCodes, shifted, withNullCode } from "../keys/codes.js";
import { sortableBits, sortByTopBits } from "./counting-sort.js";
import { exactWords, type Word } from "./exact-words.js";
import { listRanks } from "./list-ranks.js";
import { quantise } from "./quantise.js";
import { ALL_EQUAL, LAST_WORD, refineTies, type WordReader } from "./refine-ties.js";
import { textRanks } from "./text-ranks.js";

export interface SortColumn {
  readonly column: Column;
  readonly descending: boolean;
  readonly nullsLast: boolean;
}

/** A number that shares a word with earlier keys needs this many steps to be worth it. */
const FEWEST_STEPS = 16;

/** Fills `rows` with their stable order under one or more keys. Gives a 1 for each place where a new key begins. */
export function orderRows(keys: readonly SortColumn[], rows: Int32Array): Uint8Array {
  const changes = new Uint8Array(rows.length);
  if (rows.length === 0) return changes;
  const parts = keyParts(keys, 2 ** sortableBits(rows.length));
  const depth = sortByTopBits(parts[0] as Codes, rows, changes) ? 1 : 0;
  const words = parts.map((part) => (typeof part === "function" ? part : codeWord(part)));
  const read: WordReader = (space, start, end, from) => {
    for (let at = from; at < words.length; at++) {
      if (words[at](space, start, end)) return at + 1 < words.length ? at + 1 : LAST_WORD;
    }
    return ALL_EQUAL;
  };
  if (depth < words.length) refineTies(read, depth, rows, changes);
  return changes;
}

/** Words that compare as the rows must. Narrow keys share one, and a 64-bit key is a rough code and two exact words. */
function keyParts(keys: readonly SortColumn[], room: number): (Codes | Word)[] {
  const parts: (Codes | Word)[] = [];
  for (const { column: whole, descending, nullsLast } of keys) {
    for (const column of flatKeys(whole).map(asOrderedKey)) {
      const last = parts.at(-1);
      const open = typeof last === "object" ? last : null;
      const share = Math.floor(room / (open?.span ?? 1));
      const narrow = narrowCodes(column);
      const rough = narrow ?? quantise(column, (share < FEWEST_STEPS ? room : share) - 1);
      const codes = withNullCode(descending ? reversed(rough) : rough, column.validity, nullsLast);
      const packed = open && packCodes(open, codes);
      if (packed) parts.pop();
      parts.push(packed ?? codes);
      if (narrow === null) parts.push(...exactWords(column, descending));
    }
  }
  return parts;
}

/** Within a list, null is below every value. */
function asOrderedKey(key: KeyColumn): FlatColumn {
  if (key.storage !== "list") return key;
  return listRanks(key, (order) =>
    orderRows([{ column: key.items, descending: false, nullsLast: false }], order),
  );
}

function narrowCodes(column: FlatColumn): Codes | null {
  switch (column.storage) {
    case "int":
    case "bool":
      return intCodes(column);
    case "float":
      return null;
    case "text":
      return textRanks(column);
  }
}

function reversed({ values, span }: Codes): Codes {
  return { values: shifted(values, span, -1), span };
}

function codeWord({ values }: Codes): Word {
  return ({ rows, keys }, start, end) => {
    for (let i = start; i < end; i++) keys[i] = values[rows[i]] ^ (1 << 31);
    return true;
  };
}
