import { type Column, intColumn, type TextColumn } from "../../columns/column.js";
import { compactText } from "../../columns/compact-text.js";
import { gatherInts } from "../../columns/gather.js";
import { mapTextsIn } from "../../columns/map-texts.js";

/** A stand-in that sorts as `column` does when its texts, at any depth, go in a language's order. */
export function collated(column: Column, collator: Intl.Collator): Column {
  return mapTextsIn(column, (texts) => collationRanks(texts, collator));
}

/** Only distinct texts are compared. Those that the language holds equal share a rank. */
function collationRanks(column: TextColumn, { compare }: Intl.Collator): Column {
  const { values, dictionary, validity } = compactText(column);
  const sorted = [...new Set(dictionary)].sort(compare);
  const rankOf = new Map<string, number>();
  let rank = 0;
  sorted.forEach((text, i) => {
    if (i > 0 && compare(sorted[i - 1], text) !== 0) rank++;
    rankOf.set(text, rank);
  });
  const ranks = Int32Array.from(dictionary, (text) => rankOf.get(text)!);
  return intColumn("u32", gatherInts(ranks, values), validity, 0, rank);
}
