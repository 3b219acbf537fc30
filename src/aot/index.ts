/**
 * What the modules that `typeframe compile` writes import. It is not for hand-written code.
 * Users commit those modules, so each name here keeps its signature and its meaning for ever.
 */
export { defineQuery } from "./define-query.js";
export { defineRowFunction } from "./define-row-function.js";
export type { KernelLoop } from "./loop.js";

// What generated code calls. They are listed one by one, so that none becomes a promise by accident.
export { dayOfMonth, monthOf, yearOf } from "../core/calendar.js";
export { readBool } from "../core/dtypes/bool.js";
export { dateFromDays, dateFromMicros, readDate, readDatetime } from "../core/dtypes/instants.js";
export { asSafeNumber, readF64, readI64, readU32 } from "../core/dtypes/numbers.js";
export { structConverter, structParser } from "../core/dtypes/struct.js";
export { enumConverter, enumParser, readStr } from "../core/dtypes/texts.js";
export { jsConverter, orNull } from "../core/js-values.js";
export { toInteger } from "../core/scalar.js";
export { dateToText, datetimeToText, floatToText } from "../core/text-forms.js";
export { parseIsoDate, parseIsoDatetime } from "../core/time.js";
export { floatCells, wideCells } from "../rowwise/helpers/cells.js";
export { isEqual, isLess, makeStruct, memberSet } from "../rowwise/helpers/compare.js";
export { atRow, fail, raise } from "../core/failure.js";
export {
  powerOfFloat,
  powerOfSafe,
  powerOfWide,
  roundHalfEven,
  roundToScale,
} from "../rowwise/helpers/numbers.js";
export { parseBool, parseFloat64, parseI64, parseU32 } from "../rowwise/helpers/parse.js";
export {
  dateParser,
  datetimeParser,
  formatHinter,
  isoHint,
  parseTruncatedDatetime,
} from "../rowwise/helpers/parse-time.js";
export { allReplacer, firstReplacer, matcher } from "../rowwise/helpers/patterns.js";
export { badRow, badValue, orRaise } from "../rowwise/helpers/rows.js";
export { countCodePoints, joinPresent, slicer, trimSpace } from "../rowwise/helpers/text.js";
export { daysOf, microsOfDay, weekdayOf } from "../rowwise/helpers/time.js";
export { dateTruncator, datetimeTruncator } from "../rowwise/helpers/truncate.js";
export { floorDivWide, fromWide, modWide, toWide } from "../rowwise/helpers/wide.js";
