import { recycle } from "../../columns/allocate.js";
import { type Column, textColumn } from "../../columns/column.js";
import { decodeTexts } from "../../columns/decode-texts.js";
import { Encoded, encodedColumn } from "../../columns/encoded-text.js";
import { gatherInts } from "../../columns/gather.js";
import { scratchInts, withScratch } from "../../columns/scratch.js";
import { countOf, MOST_TEXT_BYTES, type Utf8Texts } from "../../columns/utf8-texts.js";
import { DistinctTexts } from "../distinct-texts.js";
import { PAYS } from "../share-texts.js";
import { TextList } from "../text-list.js";
import { aheadOf, RowArray, type Run } from "./run.js";

/** The texts to come may be a little longer than those so far. */
const SLACK = 1.05;

/** Looks for repeats while that pays, and from then on only appends. So it ends as a dictionary of strings, or as UTF-8. */
export class TextRun implements Run {
  readonly #height: number;
  readonly #codes: RowArray<Int32Array>;
  readonly #list = new TextList();
  #distinct: DistinctTexts | undefined = new DistinctTexts(this.#list);

  constructor(height: number) {
    this.#height = height;
    this.#codes = new RowArray<Int32Array>(Int32Array, height);
  }

  add(piece: Column): boolean {
    if (piece.storage !== "text" || piece.encoded === null) return false;
    const { ownTexts, ownCodes } = piece.encoded;
    if (this.#list.size + ownTexts.bytes.length > MOST_TEXT_BYTES) return false;
    withScratch(() =>
      gatherInts(this.#codesOf(ownTexts, piece.length), ownCodes, this.#codes.extend(piece.length)),
    );
    [ownTexts.bytes, ownTexts.offsets, ownCodes].forEach(recycle);
    return true;
  }

  finish(validity: Uint8Array | null): Column {
    const [texts, codes] = [this.#list.texts, this.#codes.values];
    return this.#distinct
      ? textColumn(codes, validity, decodeTexts(texts), true)
      : encodedColumn(new Encoded(texts, codes), validity);
  }

  /** Puts the texts of `rows` more rows in the list, and gives the code that each has there, in scratch memory. */
  #codesOf(texts: Utf8Texts, rows: number): Int32Array {
    const [codes, rowsBefore] = [scratchInts(countOf(texts)), this.#codes.values.length];
    this.#list.reserve(codes.length, texts.bytes.length, SLACK * aheadOf(rowsBefore + rows, this.#height));
    const rowsPerText = Math.max(rows / codes.length, 1);
    const numbered =
      this.#distinct?.number(texts, codes, (distinct, seen) =>
        PAYS.whole(distinct, rowsBefore + seen * rowsPerText),
      ) ?? 0;
    if (numbered === codes.length) return codes;
    this.#distinct = undefined;
    for (let i = numbered, code = this.#list.count; i < codes.length; i++) codes[i] = code++;
    this.#list.addAll(texts, numbered);
    return codes;
  }
}
