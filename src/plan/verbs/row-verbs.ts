import type { Fields } from "../../core/dtype.js";
import { SchemaError } from "../../core/errors.js";
import type { RowIndexStep } from "../steps/row-index.js";
import type { SampleStep } from "../steps/sample.js";
import { distinctFields } from "./expression-verbs.js";

export function checkRowIndex(fields: Fields, name: string, offset: number): RowIndexStep {
  return { kind: "rowIndex", name, offset, fields: distinctFields([[name, "u32"], ...fields]) };
}

export interface SampleRequest extends Pick<SampleStep, "withReplacement" | "shuffle" | "seed"> {
  readonly fraction: number | null;
}

export function checkSample(
  fields: Fields,
  rows: number | null,
  { fraction, ...request }: SampleRequest,
): SampleStep {
  if (fraction === null) return { kind: "sample", size: { rows: rows ?? 1 }, ...request, fields };
  if (rows !== null) throw new SchemaError("sample takes a number of rows or a fraction, not both");
  if (!(fraction >= 0 && fraction <= (request.withReplacement ? Number.MAX_VALUE : 1))) {
    throw new SchemaError(
      `sample: fraction must be from 0 to 1, or more with withReplacement, not ${fraction}`,
    );
  }
  return { kind: "sample", size: { fraction }, ...request, fields };
}
