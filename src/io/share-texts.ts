import { type TextColumn, textColumn } from "../columns/column.js";
import { decodeTexts } from "../columns/decode-texts.js";
import { gatherInts } from "../columns/gather.js";
import { countOf } from "../columns/utf8-texts.js";
import { DistinctTexts, type Pays } from "./distinct-texts.js";
import { TextList } from "./text-list.js";

// Text that repeats is worth a dictionary of strings, on which the engine groups, joins and compares by code.
// The repeats are found by hashing bytes, so that only one string is made for each.

const MOST_SHARED = 1 << 21;

/**
 * Past `fewest`, the repeats so far must promise a dictionary that is small enough. Among n draws from d texts there
 * are about n² / 2d repeats, while those are few.
 */
function paysPast(fewest: number, most: number): Pays {
  return (distinct, seen) => {
    const repeats = seen - distinct;
    return (
      distinct < fewest ||
      (distinct < MOST_SHARED && (repeats > distinct || seen * seen < 2 * most * repeats))
    );
  };
}

/** A batch is soon gone, so it repays less of a search than a whole column does. */
export const PAYS = { whole: paysPast(1 << 18, MOST_SHARED), batch: paysPast(1 << 13, 1 << 16) };

/** The column with a dictionary of distinct strings, unless its texts barely repeat. */
export function withSharedTexts(column: TextColumn, extent: keyof typeof PAYS): TextColumn {
  const { encoded, validity, length } = column;
  if (encoded === null) return column;
  const texts = encoded.ownTexts;
  // Rows that a file's dictionaries have already given one code count as repeats.
  const rowsPerText = Math.max(length / countOf(texts), 1);
  const pays: Pays = (distinct, seen) => PAYS[extent](distinct, seen * rowsPerText);
  const [list, codes] = [new TextList(), new Int32Array(countOf(texts))];
  if (new DistinctTexts(list).number(texts, codes, pays) < codes.length) return column;
  const values = list.count === codes.length ? encoded.ownCodes : gatherInts(codes, encoded.ownCodes);
  return textColumn(values, validity, decodeTexts(list.texts), true);
}

/** For a part of a column: texts that its file has shown to be few are joined quickest as strings. */
export function withFewTextsShared(column: TextColumn): TextColumn {
  const areFew = column.encoded !== null && countOf(column.encoded.texts) * 64 <= column.length;
  return areFew ? withSharedTexts(column, "batch") : column;
}
