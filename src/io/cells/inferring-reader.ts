import type { Column } from "../../columns/column.js";
import { repeatScalar } from "../../columns/repeat.js";
import { describeValue } from "../../core/describe-value.js";
import { type Dtype, withNullability } from "../../core/dtype.js";
import type { Sample } from "../values/evidence.js";
import { dateOptionHint, explainAmbiguity, explainMisfit, WORDS } from "../values/explain.js";
import { isAmount } from "../values/lookalikes.js";
import { NumberParser } from "../values/number-parser.js";
import { looksLikeIdentifier } from "../values/number-spellings.js";
import { inferringParsers } from "../values/options.js";
import { ANY_NOTATION, type ValueParser } from "../values/parser.js";
import { type CellReader, placeIn } from "./cell-reader.js";
import { type CellContext, type Cells, columnName, type Path, textOf } from "./cells.js";
import { Suspicions } from "./suspicions.js";
import { TextReader } from "./text-reader.js";
import { ValueReader } from "./value-reader.js";

const SAMPLED_TEXTS = 20;
/** After this many rows of values, text is a surprise however few distinct values there were. */
const TELLING_ROWS = 10;
const SET_NULLS = "; set the option nullValues if it means null, or the option dtypes if the column is text";
const SET_SKIP = "; if its line is the real header, set the option skipRows";

/** Reads a CSV column of unknown dtype. Its first value picks a reader, which gives way to text if it must. */
export class InferringReader {
  readonly path: Path;
  /** Whether the stored rows are incomplete, because the column turned out to be text after they had gone by. */
  lostRows = false;
  /** There is none while every cell has been null. */
  inner: CellReader | undefined;
  readonly #context: CellContext;
  /** There are none unless the column is numbers. */
  #suspicions: Suspicions | undefined;
  #parsers: readonly ValueParser[] | undefined;
  #length = 0;
  #sawEmpty = false;
  #sawNullText = false;

  constructor(path: Path, context: CellContext) {
    this.path = path;
    this.#context = context;
  }

  get dtype(): Dtype {
    const { inner } = this;
    const isText = !(inner instanceof ValueReader);
    const textsAreNull = !isText || this.#context.options.nullValues !== undefined;
    const hasNull =
      this.#sawEmpty || inner?.sawEmpty || (textsAreNull && (this.#sawNullText || inner?.sawNullText));
    return withNullability(isText ? "str" : inner.base, hasNull === true);
  }

  read(cells: Cells, expectedRows: number): void {
    const stranger = this.inner === undefined ? this.#start(cells) : undefined;
    const { inner } = this;
    inner?.read(cells, expectedRows);
    if (inner instanceof ValueReader && inner.stranger !== undefined) {
      const { parser, evidence } = inner;
      this.#becomeText(this.#length > 0).read(cells, expectedRows);
      this.#remarkOn(inner.stranger, explainMisfit(inner.stranger.text, parser, evidence), parser);
    } else if (stranger !== undefined) {
      this.#remarkOn(stranger, dateOptionHint(stranger.text));
    }
    this.#suspicions?.watch(cells);
    this.#length += cells.height;
  }

  reportAmbiguity(sample: Sample): void {
    const { parser, evidence } = this.inner as ValueReader;
    this.#warn(`on line ${sample.line}, ${explainAmbiguity(sample, parser, evidence.possible)}`);
    this.#becomeText(true);
  }

  /** Says that no more values will come, so that a column of nothing but `NA` is text. */
  conclude(): void {
    if (this.inner === undefined && this.#sawNullText) this.#becomeText(true);
    this.#suspicions?.report();
    this.#suspicions = undefined;
  }

  /** Ends inference, and gives a reader that holds later cells to the dtype. */
  fixed(mayHaveMore: boolean): CellReader {
    const dtype = mayHaveMore ? withNullability(this.dtype, true) : this.dtype;
    if (!(this.inner instanceof ValueReader)) return new TextReader(this.path, dtype, this.#context);
    this.inner.fix(dtype);
    return this.inner;
  }

  reset(): void {
    this.inner?.reset();
    this.#length = 0;
    this.lostRows = false;
  }

  finish(): Column {
    return this.inner?.finish() ?? repeatScalar("str", null, this.#length);
  }

  /** Picks the reader, if the cells have a value. Gives that value if it is text. */
  #start(cells: Cells): Sample | undefined {
    const { decoder, meansNull } = this.#context;
    const hadNullText = this.#sawNullText;
    for (let row = 0; row < cells.height; row++) {
      const text = textOf(cells, row, decoder)?.trim();
      if (text === undefined) this.#sawEmpty = true;
      else if (meansNull(text)) this.#sawNullText = true;
      else {
        const [parser, first] = [this.#parserOf(text), { text, ...placeIn(cells, row) }];
        (parser ? this.#becomeValues(parser, first) : this.#becomeText(hadNullText)).skip(this.#length);
        return parser ? undefined : first;
      }
    }
    return undefined;
  }

  #becomeValues(parser: ValueParser, first: Sample): ValueReader {
    const reader = new ValueReader(this.path, undefined, this.#context, parser);
    if (parser instanceof NumberParser) this.#suspicions = new Suspicions(reader, first, this.#context);
    return (this.inner = reader);
  }

  #becomeText(losesRows: boolean): TextReader {
    this.#suspicions = undefined;
    this.#sawEmpty ||= this.inner?.sawEmpty === true;
    this.#sawNullText ||= this.inner?.sawNullText === true;
    this.lostRows = losesRows;
    return (this.inner = new TextReader(this.path, undefined, this.#context));
  }

  #parserOf(text: string): ValueParser | undefined {
    this.#parsers ??= inferringParsers(columnName(this.path), this.#context.options);
    return this.#parsers.find((parser) => parser.parseText(text, ANY_NOTATION) !== 0);
  }

  /** Warns if a column that is mostly values stays text because of `stranger`. An identifier is no surprise. */
  #remarkOn(stranger: Sample, hint: string, before?: ValueParser): void {
    if (looksLikeIdentifier(stranger.text) && /^[-+\d. ]+$/.test(stranger.text) && hint === "") return;
    const texts = (this.inner as TextReader).dictionary.texts
      .slice(0, SAMPLED_TEXTS)
      .map((text) => text.trim());
    const parsers = texts.map((text) => this.#parserOf(text)).filter((parser) => parser !== undefined);
    const value = `${describeValue(stranger.text)} on line ${stranger.line}`;
    const { meansNull } = this.#context;
    const needed = dateOptionHint(stranger.text);
    const isDate = (text: string): boolean =>
      dateOptionHint(text) !== "" || this.#parserOf(text) !== undefined;
    if (needed !== "" && !this.#parserOf(stranger.text) && texts.every(isDate)) {
      this.#warn(`${value} looks like a date${needed}`);
    } else if (isAmount(stranger.text) && texts.every((text) => isAmount(text) || meansNull(text))) {
      this.#warn(`${value} is a number with a sign for its unit; remove the signs, or set the option dtypes`);
    } else if (parsers.length * 2 > texts.length || (before && stranger.row >= TELLING_ROWS)) {
      const { plural } = WORDS[(before ?? parsers[0]).wide];
      const advice = hint.includes("the option") ? "" : stranger.row === 0 ? SET_NULLS + SET_SKIP : SET_NULLS;
      this.#warn(`${value} does not fit with its ${plural}${hint}${advice}`);
    }
  }

  #warn(reason: string): void {
    this.#context.reading.warn(`the column stays text: ${reason}`, columnName(this.path));
  }
}
