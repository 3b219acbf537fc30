import type { Sample } from "../values/evidence.js";
import { DECIMALS } from "../values/parser.js";
import type { CellReader } from "./cell-reader.js";
import type { CellContext } from "./cells.js";
import { InferringReader } from "./inferring-reader.js";
import { ValueReader } from "./value-reader.js";

export type Reader = CellReader | InferringReader;

export function valueReaderOf(reader: Reader): ValueReader | undefined {
  const inner = reader instanceof InferringReader ? reader.inner : reader;
  return inner instanceof ValueReader ? inner : undefined;
}

/** The readers whose values so far could be read in two ways, each with the first such value. */
export function doubts(readers: readonly Reader[], { decimalCommas }: CellContext): Map<Reader, Sample> {
  const numbers = readers.map(valueReaderOf).filter((reader) => reader?.parser.wide === "f64");
  const proves = (notation: number): boolean =>
    numbers.some(
      (reader) => reader!.evidence.decider !== undefined && reader!.evidence.possible === notation,
    );
  const pointIsInDoubt =
    decimalCommas !== "unlikely" &&
    (proves(DECIMALS[","]) || (decimalCommas === "likely" && !proves(DECIMALS["."])));

  const found = new Map<Reader, Sample>();
  for (const reader of readers) {
    const evidence = valueReaderOf(reader)?.evidence;
    const sample = evidence?.ambiguous ?? (pointIsInDoubt ? evidence?.nearlyPlain : undefined);
    if (sample !== undefined && !evidence!.isSettled) found.set(reader, sample);
  }
  return found;
}

/** Reports what is still in doubt, and commits each column to the notation on which its values depend. */
export function settle(readers: readonly Reader[], context: CellContext): void {
  for (const [reader, sample] of doubts(readers, context)) {
    (reader as ValueReader | InferringReader).reportAmbiguity(sample);
  }
  for (const reader of readers) {
    if (reader instanceof InferringReader) reader.conclude();
    const evidence = valueReaderOf(reader)?.evidence;
    if (evidence?.ambiguous ?? evidence?.nearlyPlain) evidence.settleOn(evidence.notation);
  }
}

/** Whether the reader has to see its cells again. */
export function isStale(reader: Reader): boolean {
  return (
    (reader instanceof InferringReader && reader.lostRows) || valueReaderOf(reader)?.evidence.isStale === true
  );
}
