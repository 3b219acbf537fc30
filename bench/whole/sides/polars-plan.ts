// A query as it was written, call for call in nodejs-polars, so that neither library is given a better one.
// It covers the verbs and operations that the benchmark's queries use.
import pl from "nodejs-polars";
import { type BaseDtype, kindOf, scaleOf } from "../../../src/core/dtype.js";
import type { Scalar } from "../../../src/core/scalar.js";
import type { OpName } from "../../../src/ops/table.js";
import type { Checked, CheckedCall, CheckedLiteral, Output } from "../../../src/plan/checked.js";
import type { Plan, Source, Step } from "../../../src/plan/step.js";
import type { SortKey } from "../../../src/plan/steps/sort.js";

type FrameOf = (source: Source) => pl.LazyDataFrame;

export function inPolars({ source, steps }: Plan, frameOf: FrameOf): pl.LazyDataFrame {
  return steps.reduce((frame, step) => withStep(frame, step, frameOf), frameOf(source));
}

function withStep(frame: pl.LazyDataFrame, step: Step, frameOf: FrameOf): pl.LazyDataFrame {
  if (step.kind === "filter") return frame.filter(exprOf(step.predicate));
  if (step.kind === "select") return frame.select(...named(step.outputs));
  if (step.kind === "withColumns") return frame.withColumns(...named(step.outputs));
  if (step.kind === "aggregate") return frame.groupBy(named(step.keys), false).agg(...named(step.outputs));
  if (step.kind === "slice") return frame.slice(step.offset, step.length!);
  if (step.kind === "explode") return frame.explode([...step.names]);
  if (step.kind === "sort") return sorted(frame, step.keys);
  if (step.kind !== "join") throw new Error(`the step '${step.kind}' has no translation to Polars`);
  const keys =
    step.how === "cross" ? {} : { leftOn: step.leftKeys.map(nameOf), rightOn: step.rightKeys.map(nameOf) };
  return frame.join(inPolars(step.right, frameOf), { how: step.how, suffix: "_right", ...keys } as never);
}

/** nodejs-polars sorts a lazy frame in one direction only, so where they differ, the numbers that descend are negated. */
function sorted(frame: pl.LazyDataFrame, keys: readonly SortKey[]): pl.LazyDataFrame {
  const allDescend = keys.every(({ descending }) => descending);
  const by = keys.map(({ expr, descending }) =>
    descending === allDescend ? exprOf(expr) : exprOf(expr).cast(pl.Float64).mul(-1),
  );
  return frame.sort(by, allDescend);
}

function nameOf(key: Checked): string {
  if (key.kind !== "column") throw new Error("a join key that needs a cast has no translation to Polars");
  return key.name;
}

const named = (outputs: readonly Output[]): pl.Expr[] =>
  outputs.map(({ name, expr }) =>
    expr.kind === "column" && expr.name === name ? pl.col(name) : exprOf(expr).alias(name),
  );

function exprOf(node: Checked): pl.Expr {
  if (node.kind === "column") return pl.col(node.name);
  if (node.kind === "literal") return literal(node.value, node.dtype);
  const translate = OPERATIONS[node.op];
  if (translate === undefined) throw new Error(`the operation '${node.op}' has no translation to Polars`);
  return translate(node.args.map(exprOf), node);
}

function typeOf(dtype: BaseDtype): pl.DataType {
  const types: Record<string, pl.DataType> = {
    i64: pl.Int64,
    u32: pl.UInt32,
    f64: pl.Float64,
    str: pl.String,
    date: pl.Date,
    decimal: pl.Decimal(38, scaleOf(dtype)),
  };
  return types[kindOf(dtype)];
}

function literal(value: Scalar, dtype: BaseDtype): pl.Expr {
  if (dtype === "str" || dtype === "f64") return pl.lit(value);
  // Days become a date by way of an integer, and a decimal's units by way of its text.
  if (dtype === "date") return pl.lit(value).cast(pl.Int32).cast(pl.Date);
  const scale = scaleOf(dtype);
  return pl.lit(scale === 0 ? value : (Number(value) / 10 ** scale).toFixed(scale)).cast(typeOf(dtype));
}

type Translate = (args: pl.Expr[], call: CheckedCall) => pl.Expr;

const OPERATIONS: Partial<Record<OpName, Translate>> = {
  add: ([a, b]) => a.add(b),
  sub: ([a, b]) => a.sub(b),
  // Polars rounds a product of decimals to the larger scale, so an operand is first given the scale of the exact one.
  mul: ([a, b], { dtype, args }) =>
    (args.every((arg) => scaleOf(arg.dtype) < scaleOf(dtype)) ? a.cast(typeOf(dtype)) : a).mul(b),
  div: ([a, b]) => a.cast(pl.Float64).div(b.cast(pl.Float64)),
  pow: ([a], { args }) => a.pow((args[1] as CheckedLiteral).value as number),
  eq: ([a, b]) => a.eq(b),
  ne: ([a, b]) => a.neq(b),
  lt: ([a, b]) => a.lt(b),
  le: ([a, b]) => a.ltEq(b),
  gt: ([a, b]) => a.gt(b),
  ge: ([a, b]) => a.gtEq(b),
  isBetween: ([a, low, high]) => a.gtEq(low).and(a.ltEq(high)),
  isIn: ([a], { args, options }) =>
    a.isIn(pl.lit(pl.Series(options.values as never[]).cast(typeOf(args[0].dtype)))),
  and: ([a, b]) => a.and(b),
  or: ([a, b]) => a.or(b),
  not: ([a]) => a.not(),
  when: ([condition, then, otherwise]) => pl.when(condition).then(then).otherwise(otherwise),
  cast: ([a], { dtype }) => a.cast(typeOf(dtype)),
  "dt.year": ([a]) => a.date.year(),
  "str.startsWith": ([a, b]) => a.str.startsWith(b),
  "str.endsWith": ([a, b]) => a.str.endsWith(b),
  "str.slice": ([a], { options }) => a.str.slice(options.offset as number, options.length as number),
  "str.contains"([a], { options }) {
    const pattern = options.pattern as string | { source: string };
    return typeof pattern === "string"
      ? a.str.contains(pattern, true)
      : a.str.contains(pattern.source, false);
  },
  len: () => pl.len(),
  count: ([a]) => a.count(),
  nUnique: ([a]) => a.nUnique(),
  sum: ([a]) => a.sum(),
  mean: ([a]) => a.mean(),
  median: ([a]) => a.median(),
  std: ([a]) => a.std(),
  min: ([a]) => a.min(),
  max: ([a]) => a.max(),
  corr: ([a, b]) => pl.pearsonCorr(a, b),
  // nodejs-polars has no top-k of an expression.
  topK: ([a], { options }) => a.sort({ descending: true }).head(options.k as number),
  // In `agg`, Polars makes a list of whatever is not aggregated.
  implode: ([a]) => a,
};
