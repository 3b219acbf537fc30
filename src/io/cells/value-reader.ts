import type { Column } from "../../columns/column.js";
import { describeValue } from "../../core/describe-value.js";
import { type BaseDtype, baseOf, type Dtype, dtypeInFull } from "../../core/dtype.js";
import { MICROS_PER_DAY } from "../../core/time.js";
import type { Detail } from "../problems.js";
import { Evidence, type Sample } from "../values/evidence.js";
import { explainAmbiguity, explainMisfit } from "../values/explain.js";
import { isShortened } from "../values/lookalikes.js";
import { ANY_NOTATION, DECIMALS, type Family, LONG, type ValueParser } from "../values/parser.js";
import { CellReader, placeIn } from "./cell-reader.js";
import { type CellContext, type Cells, type Path, textOf } from "./cells.js";
import { NumberStore } from "./number-store.js";

export const DIGITS_LOST =
  "looks shortened by a spreadsheet, so its last digits were lost before the file was saved; export the column as text";

/** Where every reader parses one block. */
let parsed = new Float64Array(0);

/** What the values of each family's narrow dtype are multiples of. */
const UNITS: Readonly<Record<Family, number>> = { f64: 1, datetime: MICROS_PER_DAY, bool: 1, duration: 1 };

/**
 * Reads numbers, dates or booleans. It stores each value in the likeliest notation that is still possible, so
 * most files take one pass. If a later value proves that wrong, `evidence.isStale` asks for another.
 */
export class ValueReader extends CellReader {
  readonly parser: ValueParser;
  readonly evidence: Evidence;
  /** While the dtype is being inferred, the value that showed the column to be text. */
  stranger: Sample | undefined;
  /** While the dtype is being inferred, the first value that has an exponent. */
  firstExponent: Sample | undefined;
  /** Ends the message about a value that does not fit. */
  advice = "";
  /** The first row set aside whose value is fine in another notation, and why it does not fit. */
  #dissent: Detail | undefined;
  #numbers: NumberStore;
  /** Whether an integer that has lost digits would be news. */
  #watchesDigits: boolean;
  /** False if a text that stands for null, such as -999, could pass for a value. */
  readonly #trustsBytes: boolean;

  constructor(path: Path, dtype: Dtype | undefined, context: CellContext, parser: ValueParser) {
    super(path, dtype, context);
    this.parser = parser;
    this.#numbers = this.#emptyStore();
    this.evidence = new Evidence(parser, dtype === undefined ? "open" : this.#widthOf(dtype));
    this.#watchesDigits = context.mayBeFromSpreadsheet === true && this.evidence.width === "narrow";
    this.#trustsBytes = !context.options.nullValues?.some((text) => parser.parseText(text, ANY_NOTATION));
  }

  get base(): BaseDtype {
    if (this.dtype !== undefined) return baseOf(this.dtype);
    return this.evidence.isWide ? this.parser.wide : this.parser.narrow;
  }

  /** Ends inference: from now on, a value that does not fit `dtype` is a problem. */
  fix(dtype: Dtype): void {
    this.dtype = dtype;
    this.evidence.width = this.#widthOf(dtype);
    this.evidence.forgetValues();
  }

  reportAmbiguity(sample: Sample): void {
    const { text: value, ...place } = sample;
    const reason = explainAmbiguity(sample, this.parser, this.evidence.unrefuted);
    const detail = { ...place, value, expected: dtypeInFull(this.dtype!), reason };
    this.context.reading.problems.add("ambiguous", this.name, () => detail);
  }

  override reset(): void {
    super.reset();
    this.#numbers = this.#emptyStore();
    this.evidence.forgetValues();
  }

  protected grow(capacity: number): void {
    this.#numbers.grow(capacity);
  }

  protected store(cells: Cells): void {
    if (parsed.length < cells.height) parsed = new Float64Array(cells.height);
    const values = parsed.subarray(0, cells.height).fill(0);
    this.#parse(cells, values);
    this.#numbers.put(this.length, values);
  }

  protected build(validity: Uint8Array | null): Column {
    this.#checkDissent();
    return this.#numbers.column(this.base, this.length, validity);
  }

  #parse(cells: Cells, values: Float64Array): void {
    const { bytes, bounds, stride, height } = cells;
    const { parser, evidence } = this;
    const { known } = evidence;
    const trustsBytes = this.#trustsBytes;
    for (let row = 0, at = cells.first; row < height; row++, at += stride) {
      const start = bounds[at];
      const traits =
        start >= 0 && trustsBytes ? parser.parseBytes(bytes, start, bounds[at + 1], evidence.possible) : 0;
      if (known[traits] === 1 || this.#parseWithCare(cells, row)) values[row] = parser.value;
      else if (this.stranger !== undefined) return;
    }
  }

  /** Gives whether the cell has a value, which is then the parser's. */
  #parseWithCare(cells: Cells, row: number): boolean {
    const written = textOf(cells, row, this.context.decoder);
    const text = written?.trim();
    if (text === undefined) this.storeMark(cells, row);
    else if (this.context.meansNull(text)) this.storeNull(cells, row, text);
    else if (this.#admits(text, cells, row)) return true;
    else if (this.dtype === undefined) this.stranger = { text, ...placeIn(cells, row) };
    else this.#reportMisfit(written!, cells, row);
    return false;
  }

  #admits(text: string, cells: Cells, row: number): boolean {
    const { parser, evidence } = this;
    const traits = parser.parseText(text, evidence.possible);
    if (evidence.known[traits] === 0 && !evidence.admit(traits, { text, ...placeIn(cells, row) }))
      return false;
    if (traits & LONG) this.#numbers.putExact(this.length + row, parser.exact);
    if (text.includes("E") || text.includes("e")) this.#noteExponent(text, cells, row);
    return true;
  }

  #noteExponent(text: string, cells: Cells, row: number): void {
    if (this.dtype === undefined) this.firstExponent ??= { text, ...placeIn(cells, row) };
    if (!this.#watchesDigits || !isShortened(text)) return;
    this.#watchesDigits = false;
    this.context.reading.warn(`${describeValue(text)} on line ${cells.lines[row]} ${DIGITS_LOST}`, this.name);
  }

  /** The first value to rule a notation out may be the wrong one, and then those that are kept would be misread. */
  #checkDissent(): void {
    const { ambiguous, nearlyPlain, notation } = this.evidence;
    const [dissent, doubted] = [
      this.#dissent,
      ambiguous ?? (notation === DECIMALS[","] ? nearlyPlain : undefined),
    ];
    if (dissent === undefined || doubted === undefined) return;
    const reason = `${dissent.reason}; ${describeValue(doubted.text)} on line ${doubted.line} can be read either way`;
    this.problems.add("ambiguous", this.name, () => ({ ...dissent, reason }));
  }

  #reportMisfit(text: string, cells: Cells, row: number): void {
    const { parser, evidence } = this;
    if (this.problems.setsRowsAside && this.#dissent === undefined) {
      const notations = parser.parseText(text.trim(), ANY_NOTATION) & parser.notations;
      if (notations !== 0 && (notations & evidence.possible) === 0) {
        const reason = `found ${describeValue(text)}${explainMisfit(text.trim(), parser, evidence)}`;
        this.#dissent = { ...placeIn(cells, row), value: text, reason };
      }
    }
    this.misfit(
      cells,
      row,
      text,
      () => explainMisfit(text.trim(), this.parser, this.evidence, this.context.isJson) + this.advice,
    );
  }

  #emptyStore(): NumberStore {
    return new NumberStore(UNITS[this.parser.wide]);
  }

  #widthOf(dtype: Dtype): "narrow" | "wide" {
    return baseOf(dtype) === this.parser.wide ? "wide" : "narrow";
  }
}
