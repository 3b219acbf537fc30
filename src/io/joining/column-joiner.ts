import type { Column } from "../../columns/column.js";
import { concatColumns, concatValidity, type Stretch } from "../../columns/concat.js";
import { mapTextsIn } from "../../columns/map-texts.js";
import { withFewTextsShared, withSharedTexts } from "../share-texts.js";
import { floatRun, intRun } from "./number-runs.js";
import type { Run } from "./run.js";
import { TextRun } from "./text-run.js";

/**
 * Makes one column of a file's pieces, with a dictionary for text that repeats. Where it can, it copies each piece into
 * place at once. Keeping them all until the end would touch twice the memory, and fresh pages cost more than decoding does.
 */
export class ColumnJoiner {
  readonly #height: number | undefined;
  #run: Run | undefined;
  readonly #inRun: Stretch[] = [];
  /** The first piece that the run did not take, and all after it. */
  readonly #rest: Column[] = [];

  /** @param height what the file says that the pieces will come to, if it does */
  constructor(height: number | undefined) {
    this.#height = height;
  }

  /** Nothing else may hold the piece, or any of its arrays. */
  add(piece: Column): void {
    const isFirst = this.#inRun.length + this.#rest.length === 0;
    if (isFirst && piece.length < (this.#height ?? 0)) this.#run = runFor(piece, this.#height!);
    if (this.#rest.length === 0 && this.#run?.add(piece))
      this.#inRun.push({ length: piece.length, validity: piece.validity });
    else this.#rest.push(mapTextsIn(piece, withFewTextsShared));
  }

  /** There must have been a piece. */
  finish(): Column {
    const start = this.#inRun.length > 0 ? [this.#run!.finish(concatValidity(this.#inRun))] : [];
    if (this.#rest.length === 0) return start[0];
    // Emptying the list lets go of this column's pieces before the next column's are copied.
    const whole = concatColumns([...start, ...this.#rest.splice(0)]);
    return mapTextsIn(whole, (texts) => withSharedTexts(texts, "whole"));
  }
}

function runFor(first: Column, height: number): Run | undefined {
  switch (first.storage) {
    case "int":
      return intRun(first, height);
    case "float":
      return floatRun(height);
    case "text":
      return new TextRun(height);
    case "bool":
    case "struct":
    case "list":
      return undefined;
  }
}
