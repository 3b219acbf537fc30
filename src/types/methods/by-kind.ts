import type { Kind } from "../../core/dtype.js";
import type { KindOf } from "../dtype.js";

// Which members an expression of each kind has. `dsl/agreement/methods.ts` holds these lists to the rules.
// Working them out from the rules would make an editor read every rule at each keystroke.

export type OfAny =
  | "eq"
  | "ne"
  | "eqMissing"
  | "neMissing"
  | "isNull"
  | "isNotNull"
  | "fillNull"
  | "forwardFill"
  | "backwardFill"
  | "dropNulls"
  | "first"
  | "last"
  | "minBy"
  | "maxBy"
  | "len"
  | "count"
  | "nullCount"
  | "nUnique"
  | "approxNUnique"
  | "implode"
  | "unique"
  | "uniqueCounts"
  | "valueCounts"
  | "mode"
  | "isUnique"
  | "isDuplicated"
  | "isFirstDistinct"
  | "isLastDistinct"
  | "over"
  | "cumCount"
  | "shift"
  | "sort"
  | "sortBy"
  | "reverse"
  | "filter"
  | "head"
  | "tail"
  | "slice"
  | "alias"
  | "cast"
  | "map";

type OfOrdered =
  | OfAny
  | "gt"
  | "ge"
  | "lt"
  | "le"
  | "isIn"
  | "isBetween"
  | "replace"
  | "replaceStrict"
  | "min"
  | "max"
  | "argMin"
  | "argMax"
  | "cumMin"
  | "cumMax"
  | "rank"
  | "rollingMin"
  | "rollingMax"
  | "topK"
  | "bottomK";

type OfTotals = "sum" | "mean" | "median" | "cumSum";
type OfBits = "and" | "or" | "xor" | "not";
type OfSpaced = OfOrdered | "add" | "sub" | "clip" | "cut" | "diff" | "interpolate";
type OfAmounts =
  | OfSpaced
  | OfTotals
  | "mul"
  | "div"
  | "neg"
  | "abs"
  | "sign"
  | "quantile"
  | "std"
  | "rollingSum"
  | "rollingMean";

type OfReals =
  | OfAmounts
  | "round"
  | "floor"
  | "ceil"
  | "sqrt"
  | "cbrt"
  | "exp"
  | "log"
  | "log10"
  | "log1p"
  | "sin"
  | "cos"
  | "tan"
  | "arcsin"
  | "arccos"
  | "arctan"
  | "var"
  | "skew"
  | "kurtosis"
  | "pctChange"
  | "rollingStd"
  | "rollingVar"
  | "ewmMean";

type OfNumbers =
  | OfReals
  | "floorDiv"
  | "mod"
  | "pow"
  | "isNaN"
  | "isNotNaN"
  | "isFinite"
  | "isInfinite"
  | "fillNaN"
  | "product"
  | "cumProd";

export interface MethodNames {
  i64: OfNumbers | OfBits;
  u32: OfNumbers | OfBits;
  f64: OfNumbers;
  decimal: OfReals;
  duration: OfAmounts;
  date: OfSpaced;
  datetime: OfSpaced;
  str: OfOrdered | "add";
  enum: OfOrdered;
  bool: OfOrdered | OfTotals | OfBits | "any" | "all";
  struct: OfAny;
  list: OfAny;
}

export interface NamespaceNames {
  i64: never;
  u32: never;
  f64: never;
  decimal: never;
  duration: "dt";
  date: "dt";
  datetime: "dt";
  str: "str";
  enum: never;
  bool: never;
  struct: "struct";
  list: "list";
}

type OfCalendar =
  | "year"
  | "isoYear"
  | "quarter"
  | "month"
  | "week"
  | "ordinalDay"
  | "day"
  | "weekday"
  | "daysInMonth"
  | "date"
  | "epoch"
  | "strftime"
  | "truncate"
  | "round"
  | "offsetBy"
  | "monthStart"
  | "monthEnd";

export interface DateMethodNames {
  date: OfCalendar;
  datetime:
    | OfCalendar
    | "hour"
    | "minute"
    | "second"
    | "millisecond"
    | "microsecond"
    | "convertTimeZone"
    | "replaceTimeZone";
  duration: `total${"Days" | "Hours" | "Minutes" | "Seconds" | "Milliseconds" | "Microseconds"}`;
}

/** The kinds that an expression may turn out to have. Literal text can stand for a date, a decimal and more. */
export type KindsOf<T> = T extends { readonly dtype: infer Base; readonly constant: infer Text }
  ? [Text] extends [string]
    ? Kind
    : Base extends "null" | "unknown"
      ? Kind
      : KindOf<Base>
  : Kind;
