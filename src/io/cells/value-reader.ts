import { intColumnFrom } from "../../columns/build.js";
import { boolColumn, type Column, floatColumn } from "../../columns/column.js";
import { safeIntColumn } from "../../columns/integers.js";
import { type Dtype, dtypeInFull, kindOf } from "../../core/dtype.js";
import { MICROS_PER_DAY } from "../../core/time.js";
import { Evidence, type Sample } from "../values/evidence.js";
import { explainAmbiguity, explainMisfit } from "../values/explain.js";
import type { ValueKind } from "../values/options.js";
import { ANY_NOTATION, LONG, type Traits, type ValueParser } from "../values/parser.js";
import { CellReader, fitted, grown, placeIn } from "./cell-reader.js";
import { type CellContext, type Cells, type Path, textOf } from "./cells.js";

/**
 * Reads numbers, dates or booleans. It stores each value in the likeliest notation that is still possible, so
 * most files take one pass. If a later value proves that wrong, `evidence.isStale` asks for another.
 */
export class ValueReader extends CellReader {
  readonly parser: ValueParser;
  readonly evidence: Evidence;
  /** While the dtype is being inferred, the value that showed the column to be text. */
  stranger: Sample | undefined;
  /** Ends the message about a value that does not fit. */
  advice = "";
  #values = new Float64Array(0);
  /** The integers past 2^53, at their rows. */
  #exact: BigInt64Array | undefined;
  /** False if a text that stands for null, such as -999, could pass for a value. */
  readonly #trustsBytes: boolean;

  constructor(path: Path, dtype: Dtype | undefined, context: CellContext, parser: ValueParser) {
    super(path, dtype, context);
    this.parser = parser;
    this.evidence = new Evidence(parser, dtype === undefined ? "open" : this.#widthOf(dtype));
    this.#trustsBytes = !context.options.nullValues?.some((text) => parser.parseText(text, ANY_NOTATION));
  }

  get kind(): ValueKind {
    if (this.dtype !== undefined) return kindOf(this.dtype) as ValueKind;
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
    const reason = explainAmbiguity(sample, this.parser, this.evidence.possible);
    const detail = { ...place, value, expected: dtypeInFull(this.dtype!), reason };
    this.context.reading.problems.add("ambiguous", this.name, () => detail);
  }

  override reset(): void {
    super.reset();
    this.#values = new Float64Array(0);
    this.#exact = undefined;
    this.evidence.forgetValues();
  }

  protected grow(capacity: number): void {
    this.#values = grown(this.#values, new Float64Array(capacity));
    this.#exact &&= grown(this.#exact, new BigInt64Array(capacity));
  }

  protected store(cells: Cells): void {
    const { bytes, bounds, stride, height } = cells;
    const { parser, evidence, length } = this;
    const values = this.#values;
    const trustsBytes = this.#trustsBytes;
    for (let row = 0, at = cells.first; row < height; row++, at += stride) {
      const start = bounds[at];
      const traits =
        start >= 0 && trustsBytes ? parser.parseBytes(bytes, start, bounds[at + 1], evidence.possible) : 0;
      if (evidence.known[traits] === 1) values[length + row] = parser.value;
      else if (!this.#storeWithCare(cells, row)) return;
    }
  }

  /** Gives false if there is no point in reading on. */
  #storeWithCare(cells: Cells, row: number): boolean {
    const written = textOf(cells, row, this.context.decoder);
    const text = written?.trim();
    if (text === undefined) this.storeMark(cells, row);
    else if (this.context.meansNull(text)) this.storeNull(cells, row, text);
    else {
      const traits = this.parser.parseText(text, this.evidence.possible);
      const sample = (): Sample => ({ text, ...placeIn(cells, row) });
      if (this.evidence.known[traits] === 1 || this.evidence.admit(traits, sample))
        this.#storeValue(row, traits);
      else if (this.dtype === undefined) this.stranger = sample();
      else
        this.misfit(cells, row, written, () => explainMisfit(text, this.parser, this.evidence) + this.advice);
    }
    return this.stranger === undefined;
  }

  #storeValue(row: number, traits: Traits): void {
    this.#values[this.length + row] = this.parser.value;
    if (traits & LONG)
      (this.#exact ??= new BigInt64Array(this.#values.length))[this.length + row] = this.parser.exact;
  }

  protected build(validity: Uint8Array | null): Column {
    const { kind } = this;
    if (kind === "f64") return floatColumn(fitted(this.#values, this.length), validity);
    const values = this.#values.subarray(0, this.length);
    if (kind === "bool") return boolColumn(new Uint8Array(values), validity);
    const unit = kind === "date" ? MICROS_PER_DAY : 1;
    const exact = kind === "date" ? undefined : this.#exact;
    // Adding 0 turns -0 into 0, which integers do not have.
    for (let row = 0; row < values.length; row++) values[row] = values[row] / unit + 0;
    if (exact === undefined) return safeIntColumn(kind, values, validity);
    for (let row = 0; row < values.length; row++) {
      if (Number.isSafeInteger(values[row])) exact[row] = BigInt(values[row]);
    }
    return intColumnFrom(kind, exact.subarray(0, this.length), validity);
  }

  #widthOf(dtype: Dtype): "narrow" | "wide" {
    return kindOf(dtype) === this.parser.wide ? "wide" : "narrow";
  }
}
