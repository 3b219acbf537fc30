import type { Checked, Output } from "../checked.js";
import { exprsOf } from "../expressions.js";
import type { StepBase } from "../step.js";
import type { Names } from "./definition.js";
import { mapEach, narrowFields, NO_SIDES, onlyNamed } from "./parts.js";
import { showName, showNames } from "./text.js";

/** A step that goes along an index, each group of the keys apart. The rows need not be sorted. */
export interface Indexed {
  readonly index: string;
  readonly keys: readonly string[];
}

export interface WindowedStep extends StepBase, Indexed {
  readonly outputs: readonly Output[];
}

/** What the steps that aggregate over windows have in common. */
export const WINDOWED = {
  ...NO_SIDES,
  exprs: ({ outputs }: WindowedStep): Checked[][] => [exprsOf(outputs)],
  mapExprs: <S extends WindowedStep>(step: S, change: (expr: Checked) => Checked): S => ({
    ...step,
    outputs: mapEach(step.outputs, change),
  }),
  columns: ({ keys, index }: WindowedStep): string[] => [...keys, index],
  narrow: <S extends WindowedStep>(step: S, needed: Names): S => ({
    ...narrowFields(step, needed),
    outputs: onlyNamed(step.outputs, needed),
  }),
  passages: (): [] => [],
  projection: (): null => null,
  limit: null,
  absorb: null,
  needsOrder: (): boolean => false,
  runsInBatches: (): boolean => false,
};

export function showIndex({ index, keys }: Indexed): string {
  return showName(index) + (keys.length === 0 ? "" : ` by ${showNames(keys)}`);
}
