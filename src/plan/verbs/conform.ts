import { dtypeInFull, dtypeLabel, type Fields, sameDtype, withNullability } from "../../core/dtype.js";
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
    if (sameDtype(found, dtype) || sameDtype(withNullability(found, true), dtype)) return [];
    const sentence = say(messages.wrongDtype, name, dtypeLabel(dtype), dtypeLabel(found));
    const areComposite = typeof dtype !== "string" && typeof found !== "string";
    return [
      areComposite ? `${sentence}; expected ${dtypeInFull(dtype)}, found ${dtypeInFull(found)}` : sentence,
    ];
  });
  if (mismatches.length > 1) mismatches.unshift(`${mismatches.length} columns do not match the schema:`);
  if (mismatches.length > 0) throw new SchemaError(mismatches.join("\n- "));
}
