import {
  type Dtype,
  dtypeInFull,
  dtypeLabel,
  type Fields,
  sameDtype,
  withNullability,
} from "../../core/dtype.js";
import { SchemaError } from "../../core/errors.js";
import * as messages from "../../core/messages.js";
import { didYouMean } from "../../core/nearest.js";
import { say } from "../../core/say.js";

/**
 * Refuses a frame that lacks a wanted column or has it with another dtype, listing every mismatch.
 * A column with no nulls may stand for a nullable one.
 */
export function checkConforms(actual: Fields, wanted: Fields): void {
  const spare = [...actual.keys()].filter((name) => !wanted.has(name));
  const mismatches = [...wanted].flatMap(([name, dtype]) => {
    const found = actual.get(name);
    if (found === undefined) return [say(messages.missingColumn, name) + didYouMean(name, spare)];
    return sameDtype(found, dtype) || sameDtype(withNullability(found, true), dtype)
      ? []
      : [wrongDtype(name, dtype, found)];
  });
  if (mismatches.length === 1) throw new SchemaError(mismatches[0]);
  if (mismatches.length > 1) {
    throw new SchemaError(
      [`${mismatches.length} columns do not match the schema:`, ...mismatches].join("\n- "),
    );
  }
}

function wrongDtype(name: string, wanted: Dtype, found: Dtype): string {
  const sentence = say(messages.wrongDtype, name, dtypeLabel(wanted), dtypeLabel(found));
  const composite = typeof wanted !== "string" && typeof found !== "string";
  return composite ? `${sentence}; expected ${dtypeInFull(wanted)}, found ${dtypeInFull(found)}` : sentence;
}
