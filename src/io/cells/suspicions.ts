import { describeValue } from "../../core/describe-value.js";
import type { Sample } from "../values/evidence.js";
import {
  areCodes,
  areDayNumbers,
  areLists,
  areShortenedIds,
  isUnevenlyPadded,
  mayNameDates,
  mayNameVersions,
} from "../values/lookalikes.js";
import { type CellContext, type Cells, textOf } from "./cells.js";
import { DIGITS_LOST, type ValueReader } from "./value-reader.js";

/** One way in which a column of numbers may be something else. */
interface Suspicion {
  /** Whether a column of this name is open to it. Without this, every column is. */
  concerns?(name: string): boolean;
  /** The value that raises it, once there is one. */
  suspect(reader: ValueReader, first: Sample): Sample | undefined;
  /** What to say of that value, if the texts around it bear the suspicion out. */
  verdict(texts: readonly string[], name: string, context: CellContext): string | false;
}

const SET_DTYPE =
  'set the option dtypes: "str" keeps it as it is written, and "f64" says that it is a number';

const SUSPICIONS: readonly Suspicion[] = [
  {
    suspect: ({ evidence: { decider } }) => (decider?.text.includes(",") ? decider : undefined),
    verdict: (texts, name, { decimalCommas }) =>
      areLists(name, texts, decimalCommas === "unlikely") &&
      `is read as one number, but may be a list; ${SET_DTYPE}`,
  },
  {
    suspect: ({ firstExponent }) => firstExponent,
    verdict: (texts) =>
      areCodes(texts) && `is read as a number with an exponent, but may be a code; ${SET_DTYPE}`,
  },
  {
    suspect: ({ firstExponent }) => firstExponent,
    verdict: (texts) => areShortenedIds(texts) && `${DIGITS_LOST}, or ${SET_DTYPE}`,
  },
  {
    concerns: mayNameVersions,
    suspect: ({ evidence }) => evidence.decider,
    verdict: (texts) =>
      isUnevenlyPadded(texts, ".") && `is read as a number, so 1.10 is the same as 1.1; ${SET_DTYPE}`,
  },
  {
    concerns: mayNameDates,
    suspect: (_, first) => first,
    verdict: (texts, name) =>
      areDayNumbers(name, texts) &&
      "is read as a number, but may be a spreadsheet's day number; format the cells as dates, or set the option dtypes",
  },
];

/** A suspicion is judged by this many texts, so that its cost does not grow with the file. */
const JUDGED_TEXTS = 200;

/** Watches a column that is inferred to be numbers, for signs that it is codes, lists or dates. */
export class Suspicions {
  readonly #reader: ValueReader;
  readonly #first: Sample;
  readonly #context: CellContext;
  readonly #open: readonly Suspicion[];
  readonly #raised = new Map<Suspicion, { suspect: Sample; texts: string[] }>();

  /** `first` is the column's first value. */
  constructor(reader: ValueReader, first: Sample, context: CellContext) {
    this.#reader = reader;
    this.#first = first;
    this.#context = context;
    this.#open = SUSPICIONS.filter(({ concerns }) => concerns?.(reader.name) ?? true);
  }

  /** Takes cells that the reader has just read. */
  watch(cells: Cells): void {
    const { decoder, meansNull } = this.#context;
    for (const suspicion of this.#open) {
      const suspect = this.#raised.get(suspicion)?.suspect ?? suspicion.suspect(this.#reader, this.#first);
      if (suspect === undefined) continue;
      if (!this.#raised.has(suspicion)) this.#raised.set(suspicion, { suspect, texts: [] });
      const { texts } = this.#raised.get(suspicion)!;
      const from = Math.max(0, suspect.row - cells.firstRow - JUDGED_TEXTS / 2);
      for (let row = from; row < cells.height && texts.length < JUDGED_TEXTS; row++) {
        const text = textOf(cells, row, decoder)?.trim();
        if (text !== undefined && !meansNull(text)) texts.push(text);
      }
    }
  }

  /** Warns of the first suspicion that is borne out. */
  report(): void {
    const { name } = this.#reader;
    for (const [{ verdict }, { suspect, texts }] of this.#raised) {
      const reason = verdict(texts, name, this.#context);
      if (reason === false) continue;
      return this.#context.reading.warn(
        `${describeValue(suspect.text)} on line ${suspect.line} ${reason}`,
        name,
      );
    }
  }
}
