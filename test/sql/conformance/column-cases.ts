import { col, corr, cov, dateRange, intRange, len, SchemaError } from "typeframe";
import { OP_NAMES, type OpName, ruleOf } from "../../../src/ops/table.js";
import { grouped } from "./tables.js";

/** A call of an operation that reads across rows. */
export interface ColumnCase {
  readonly op: OpName;
  readonly expr: ReturnType<typeof col>;
}

const COLUMNS = [
  "x",
  "f64",
  "n",
  "small",
  "price",
  "wait",
  "bool",
  "str",
  "enum",
  "date",
  "datetime",
  "struct",
  "u32",
];

const both = (name: string): unknown[][] => [[], [{ [name]: true }]];
const SHIFTS = [[], [-2], [0]];
const ROLLING = [[3], [4, { minSamples: 1, center: true }]];
const ENDS = [[2], [-3], [0]];

/** The arguments to try. An operation that is not here takes none. */
const ARGUMENTS: { readonly [Op in OpName]?: readonly unknown[][] } = {
  quantile: [[0.5], [0.3, "linear"], [0.75, "midpoint"], [0.1, "higher"], [0.9, "lower"]],
  std: [[], [0]],
  var: [[], [2]],
  minBy: [["f64"], ["str"]],
  maxBy: [["f64"], ["enum"]],
  "str.join": [["-"], ["", { ignoreNulls: false }]],
  over: [["g"]],
  cumSum: both("reverse"),
  cumProd: both("reverse"),
  cumMin: both("reverse"),
  cumMax: both("reverse"),
  cumCount: both("reverse"),
  shift: SHIFTS,
  diff: SHIFTS,
  pctChange: SHIFTS,
  forwardFill: [[], [1]],
  backwardFill: [[], [1]],
  rank: [[], ...["min", "max", "dense", "ordinal"].map((method, i) => [{ method, descending: i % 2 === 1 }])],
  rollingSum: ROLLING,
  rollingMean: ROLLING,
  rollingMin: ROLLING,
  rollingMax: ROLLING,
  rollingStd: ROLLING,
  rollingVar: [...ROLLING, [2, { minSamples: 1, ddof: 0 }]],
  ewmMean: [[{ alpha: 0.5 }]],
  sort: [[], [{ descending: true }], [{ nullsLast: true }]],
  sortBy: [["f64"], ["str", "n", { descending: [true, false], nullsLast: true }]],
  filter: [[col("n").gt(1)], [col("bool")]],
  head: ENDS,
  tail: ENDS,
  slice: [[1, 2], [-3], [-30, 25]],
  topK: [[3]],
  bottomK: [[3]],
  valueCounts: [[], [{ sort: true, normalize: true }]],
};

const FUNCTIONS: { readonly [Op in OpName]?: () => ColumnCase["expr"][] } = {
  corr: () => [corr("x", "n"), corr("price", "small"), corr("f64", "n")],
  cov: () => [cov("x", "n"), cov("price", "small", 0), cov("f64", "n")],
  len: () => [len(), col("x").len()],
  intRange: () => [intRange(0, 3)],
  dateRange: () => [dateRange(col("day").min(), col("day").max())],
};

function isValid(make: () => ColumnCase["expr"]): boolean {
  try {
    grouped.lazy().select(make());
    return true;
  } catch (error) {
    if (error instanceof SchemaError) return false;
    throw error;
  }
}

/** @param most how many calls of each operation, at most. They are spread over its dtypes and its arguments. */
export function columnCases(most: number): ColumnCase[] {
  return OP_NAMES.filter((op) => ruleOf(op).reach !== "row").flatMap((op, number) => {
    const call = (name: string, given: readonly unknown[]) => (): ColumnCase["expr"] =>
      op === "str.join" ? col(name).str.join(...given) : col(name)[op](...given);
    const calls = (): ColumnCase["expr"][] =>
      COLUMNS.flatMap((name) => (ARGUMENTS[op] ?? [[]]).map((given) => call(name, given)))
        .filter(isValid)
        .map((make) => make());
    const all = (FUNCTIONS[op] ?? calls)();
    const count = Math.min(most, all.length);
    return Array.from({ length: count }, (_, i) => ({
      op,
      expr: all[(number + Math.floor((i * all.length) / count)) % all.length],
    }));
  });
}

/** The ways in which such a call is used, each of which takes many of them at once. */
export const USES = {
  "in each group": {
    takes: ["aggregate", "window", "reshape"],
    output: ({ op, expr }: ColumnCase) => (ruleOf(op).reach === "aggregate" ? expr : expr.implode()),
    apply: (df, outputs) => df.groupBy("g").agg(outputs),
  },
  "over each group": {
    takes: ["aggregate", "window", "partition"],
    output: ({ expr }: ColumnCase) => expr.over("g"),
    apply: (df, outputs) => df.select("id", outputs),
  },
  "on no rows": {
    takes: ["aggregate"],
    output: ({ expr }: ColumnCase) => expr,
    apply: (df, outputs) => df.filter(col("id").lt(0)).select(outputs),
  },
};
