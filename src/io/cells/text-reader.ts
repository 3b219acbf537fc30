import { type Column, intColumn, textColumn } from "../../columns/column.js";
import { baseOf, type EnumDtype } from "../../core/dtype.js";
import { wordsIn } from "../text/windows.js";
import { CellReader, fitted, grown } from "./cell-reader.js";
import { type CellContext, type Cells, DECODED, type Path } from "./cells.js";
import { Dictionary } from "./dictionary.js";

/** Reads a str column. */
export class TextReader extends CellReader {
  dictionary = new Dictionary(this.context.decoder);
  protected codes = new Int32Array(0);
  /** Whether `refine` has anything to do. */
  protected refines = this.context.options.nullValues !== undefined;

  override reset(): void {
    super.reset();
    this.dictionary = new Dictionary(this.context.decoder);
    this.codes = new Int32Array(0);
  }

  protected grow(capacity: number): void {
    this.codes = grown(this.codes, new Int32Array(capacity));
  }

  protected store(cells: Cells): void {
    const { bytes, bounds, stride, height, lines } = cells;
    const { dictionary, codes, length, refines } = this;
    const words = wordsIn(bytes);
    dictionary.prefetch(cells, words);
    for (let row = 0, at = cells.first; row < height; row++, at += stride) {
      const start = bounds[at];
      let code: number;
      if (start >= 0) code = dictionary.codeOfBytes(bytes, words, start, bounds[at + 1], lines[row]);
      else if (start === DECODED) code = dictionary.codeOfText(cells.others[bounds[at + 1]] as string);
      else {
        this.storeMark(cells, row);
        continue;
      }
      codes[length + row] = refines ? this.refine(code, cells, row) : code;
    }
  }

  /** Looks at a cell's text, and gives the code to store for it. */
  protected refine(code: number, cells: Cells, row: number): number {
    const text = this.dictionary.texts[code];
    if (this.context.options.nullValues!.includes(text)) this.storeNull(cells, row, text);
    return code;
  }

  protected build(validity: Uint8Array | null): Column {
    const { texts, distinct } = this.dictionary;
    return textColumn(fitted(this.codes, this.length), validity, texts.length === 0 ? [""] : texts, distinct);
  }
}

/** Reads an enum column. Spaces around a value and the way its accents are encoded matter only if values differ by them. */
export class EnumReader extends TextReader {
  protected override refines = true;
  readonly #positions: ReadonlyMap<string, number>;
  readonly #normalized: ReadonlyMap<string, number>;

  constructor(path: Path, dtype: EnumDtype, context: CellContext) {
    super(path, dtype, context);
    this.#positions = new Map(dtype.values.map((value, position) => [value, position]));
    this.#normalized = new Map(dtype.values.map((value, position) => [value.normalize(), position]));
  }

  protected override refine(code: number, cells: Cells, row: number): number {
    const text = this.dictionary.texts[code];
    const position =
      this.#positions.get(text) ??
      this.#positions.get(text.trim()) ??
      this.#normalized.get(text.trim().normalize());
    if (position !== undefined) return position;
    if (this.context.meansNull(text.trim())) this.storeNull(cells, row, text);
    else this.misfit(cells, row, text);
    return 0;
  }

  protected override build(validity: Uint8Array | null): Column {
    const positions = fitted(this.codes, this.length);
    return intColumn(baseOf(this.dtype!), positions, validity, 0, this.#positions.size - 1);
  }
}
