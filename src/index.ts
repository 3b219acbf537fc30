export { enumOf, listOf, structOf } from "./core/dtype.js";
export type {
  DecimalDtype,
  Dtype,
  Dtypes,
  EnumDtype,
  ListDtype,
  StructDtype,
  ZonedDtype,
} from "./core/dtype.js";
export {
  ComputeError,
  DataError,
  LimitError,
  SchemaError,
  TypeframeError,
  UnsupportedError,
} from "./core/errors.js";
export type { DataProblem } from "./core/errors.js";

export {
  allHorizontal,
  anyHorizontal,
  coalesce,
  col,
  concatList,
  concatStr,
  corr,
  cov,
  date,
  dateRange,
  datetime,
  duration,
  element,
  expr,
  intRange,
  len,
  lit,
  max,
  maxHorizontal,
  mean,
  meanHorizontal,
  min,
  minHorizontal,
  struct,
  sum,
  sumHorizontal,
} from "./dsl/functions.js";
export { all, cs } from "./dsl/selectors.js";
export { when } from "./dsl/when.js";

export { compile } from "./dsl/compile.js";
export { configure } from "./dsl/configure.js";
export { frame } from "./dsl/frame.js";
export { schema } from "./dsl/schema.js";

export type { AsyncFrame } from "./types/async-frame.js";
export type { Expr, ExprOf, NumericExpr } from "./types/expr.js";
export type { DynamicFrame, Frame, LazyFrame, Query } from "./types/frame.js";
export type { RowFunction } from "./types/row-function.js";
export type { Selector } from "./types/selectors/selector.js";
export type { ColumnOf, Schema, SchemaWithAnyRules, SchemaWithRules } from "./types/schema.js";
export type { Validation } from "./types/validation.js";
export type { Row } from "./types/values.js";

// These appear in inferred types, so a project with `declaration: true` must be able to name them.
export type { BoundFormula } from "./types/formula/formula.js";
export type { BoundCol } from "./types/functions.js";
export type { Scope } from "./types/inputs.js";
export type { Expr as ExprWithMethods } from "./types/members.js";
export type { ExprType, Free, Many, Typed } from "./types/typed.js";
export type { Grouped, Windowed } from "./types/verbs.js";
export type { HasArms, Then, When } from "./types/when.js";
