import type { Checked } from "../checked.js";
import { exprsOf } from "../expressions.js";
import type { StepBase } from "../step.js";
import type { StepDefinition } from "./definition.js";
import { mapEach, narrowFields, NO_SIDES, unchanged } from "./parts.js";
import { showExpr, showList } from "./text.js";

export interface SortKey {
  readonly expr: Checked;
  readonly descending: boolean;
  readonly nullsLast: boolean;
}

export interface SortStep extends StepBase {
  readonly kind: "sort";
  readonly keys: readonly SortKey[];
  /** Orders text as this language does, rather than by code point. */
  readonly locale?: string;
  /** Set by `topK` or the optimiser when only this many first rows are wanted. */
  readonly limit?: number;
}

declare module "../step.js" {
  interface Steps {
    sort: SortStep;
  }
}

export const sort: StepDefinition<SortStep> = {
  ...NO_SIDES,
  exprs: ({ keys }) => [exprsOf(keys)],
  mapExprs: (step, change) => ({ ...step, keys: mapEach(step.keys, change) }),
  columns: ({ fields }) => fields.keys(),
  narrow: narrowFields,
  passages: (step, input) => (isTop(step) ? [] : [{ into: "input", columns: unchanged(step, input) }]),
  dropsRows: isTop,
  projection: () => null,
  limit: (step, rows) => ({ ...step, limit: Math.min(rows, step.limit ?? Infinity) }),
  absorb: null,
  needsOrder: () => false,
  order: () => "own",
  runsInBatches: () => false,
  explain: (step) =>
    `${isTop(step) ? `top ${step.limit}` : "sort"} by ${showList(step.keys.map(showKey))}` +
    (step.locale === undefined ? "" : ` in locale ${step.locale}`),
};

function isTop({ limit }: SortStep): boolean {
  return limit !== undefined;
}

function showKey({ expr, descending, nullsLast }: SortKey): string {
  return showExpr(expr) + (descending ? " descending" : "") + (nullsLast ? " nulls last" : "");
}
