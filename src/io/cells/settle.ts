import { describeValue } from "../../core/describe-value.js";
import { scaleOf } from "../../core/dtype.js";
import type { Sample } from "../values/evidence.js";
import { NumberParser } from "../values/number-parser.js";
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
  const [hasComma, hasPoint] = [proves(readers, ","), proves(readers, ".")];
  const pointIsInDoubt = {
    likely: hasComma || !hasPoint,
    possible: hasComma,
    unlikely: hasComma && !hasPoint,
  }[decimalCommas];

  const found = new Map<Reader, Sample>();
  for (const reader of readers) {
    const evidence = valueReaderOf(reader)?.evidence;
    const sample = evidence?.ambiguous ?? (pointIsInDoubt ? evidence?.nearlyPlain : undefined);
    // An earlier batch may have assumed a point, before another column showed its decimal commas.
    const isOpen = evidence?.isSettled === false || (evidence?.isAssumed === true && hasComma);
    if (sample !== undefined && isOpen) found.set(reader, sample);
  }
  return found;
}

/** Reports what is still in doubt, and commits each column to the notation on which its values depend. */
export function settle(readers: readonly Reader[], context: CellContext): void {
  const doubted = doubts(readers, context);
  for (const [reader, sample] of doubted) (reader as ValueReader | InferringReader).reportAmbiguity(sample);
  const hasPoint = proves(readers, ".");
  for (const reader of readers) {
    if (reader instanceof InferringReader) reader.conclude();
    const values = valueReaderOf(reader);
    if (values === undefined || !(values.evidence.ambiguous ?? values.evidence.nearlyPlain)) continue;
    const { evidence } = values;
    if (doubted.has(reader)) evidence.unrefuted = evidence.notation;
    else if (!hasPoint) remarkOnThousands(values, context);
    evidence.settleOn(evidence.notation);
  }
}

/** Whether the values of some column can be read only with this decimal mark. */
function proves(readers: readonly Reader[], mark: keyof typeof DECIMALS): boolean {
  return readers.some((reader) => {
    const { parser, evidence } = valueReaderOf(reader) ?? {};
    return (
      parser instanceof NumberParser &&
      evidence?.decider !== undefined &&
      evidence.possible === DECIMALS[mark]
    );
  });
}

/** `12.000` is a rare way to write the integer 12, so it is worth a warning even where points are the rule. */
function remarkOnThousands({ evidence, name, base }: ValueReader, { reading }: CellContext): void {
  if (scaleOf(base) >= 3) return;
  const { nearlyPlain, width, isSettled, isStale } = evidence;
  if (nearlyPlain === undefined || width !== "narrow" || isSettled || isStale) return;
  const value = `${describeValue(nearlyPlain.text)} on line ${nearlyPlain.line}`;
  const advice = 'set the option decimal to "," if the point separates thousands, or else to "."';
  reading.warn(`${value} is read as ${Number(nearlyPlain.text)}; ${advice}`, name);
}

/** Whether the reader has to see its cells again. */
export function isStale(reader: Reader): boolean {
  return (
    (reader instanceof InferringReader && reader.lostRows) || valueReaderOf(reader)?.evidence.isStale === true
  );
}
