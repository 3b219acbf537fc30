/**
 * What the modules that `typeframe compile` writes import. It is not for hand-written code.
 * Users commit those modules, so each name here keeps its signature and its meaning for ever.
 */
export { defineQuery } from "./define-query.js";
export { defineRowFunction } from "./define-row-function.js";
export type { KernelLoop } from "./loop.js";

// What generated code calls. They are listed one by one, so that none becomes a promise by accident.
export { dayOfMonth, monthOf, yearOf } from "../core/calendar.js";
export {
  enumParser,
  orNull,
  readBool,
  readDate,
  readDatetime,
  readF64,
  readI64,
  readStr,
  readU32,
  structParser,
} from "../core/js-values.js";
export { toInteger } from "../core/scalar.js";
export { dateToText, datetimeToText, floatToText } from "../core/text-forms.js";
export { parseIsoDate, parseIsoDatetime } from "../core/time.js";
export { floatCells, wideCells } from "../ops/helpers/cells.js";
export { isEqual, isLess, makeStruct, memberSet } from "../ops/helpers/compare.js";
export { atRow, fail, raise } from "../ops/helpers/failure.js";
export {
  powerOfFloat,
  powerOfSafe,
  powerOfWide,
  roundHalfEven,
  roundToScale,
} from "../ops/helpers/numbers.js";
export { parseFloat64, parseI64, parseU32 } from "../ops/helpers/parse.js";
export { dateParser, datetimeParser } from "../ops/helpers/parse-time.js";
export { allReplacer, firstReplacer, matcher } from "../ops/helpers/patterns.js";
export { badRow, badValue, jsConverter, orRaise } from "../ops/helpers/rows.js";
export { countCodePoints, joinPresent, slicer, trimSpace } from "../ops/helpers/text.js";
export { daysOf, microsOfDay, weekdayOf } from "../ops/helpers/time.js";
export { dateTruncator, datetimeTruncator } from "../ops/helpers/truncate.js";
export { floorDivWide, fromWide, modWide, toWide } from "../ops/helpers/wide.js";
