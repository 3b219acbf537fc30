import type { Options } from "../../ops/parameter.js";
import type { OpName } from "../../ops/table.js";
import type { StepBase } from "../step.js";
import type { StepDefinition } from "./definition.js";
import { narrowFields, NO_EXPRS, NO_SIDES } from "./parts.js";

/** Gives `statistic`, then each column's statistics: as f64 for numbers and bools, otherwise as text. */
export interface DescribeStep extends StepBase {
  readonly kind: "describe";
}

declare module "../step.js" {
  interface Steps {
    describe: DescribeStep;
  }
}

export type Statistic = readonly [label: string, op: OpName, options?: Options];

export const STATISTICS: readonly Statistic[] = [
  ["count", "count"],
  ["null_count", "nullCount"],
  ["mean", "mean"],
  ["std", "std", { ddof: 1 }],
  ["min", "min"],
  ...[25, 50, 75].map((percent): Statistic => [
    `${percent}%`,
    "quantile",
    { quantile: percent / 100, interpolation: "nearest" },
  ]),
  ["max", "max"],
];

export const describe: StepDefinition<DescribeStep> = {
  ...NO_EXPRS,
  ...NO_SIDES,
  columns: ({ fields }) => [...fields.keys()].filter((name) => name !== "statistic"),
  narrow: narrowFields,
  passages: () => [],
  dropsRows: () => true,
  projection: () => null,
  limit: null,
  absorb: null,
  needsOrder: () => false,
  order: () => "own",
  runsInBatches: () => false,
  explain: () => "describe",
};
