/**
 * All that generated code may call, by these names. Each is a small function with no set-up, so
 * that a module emitted ahead of time bundles only those that it uses.
 */
export { dayOfMonth, monthOf, yearOf } from "../../core/calendar.js";
export { scalarParser } from "../../core/js-values.js";
export { toInteger } from "../../core/scalar.js";
export { dateToText, datetimeToText, floatToText } from "../../core/text-forms.js";
export { parseIsoDate, parseIsoDatetime } from "../../core/time.js";
export { floatCells, wideCells } from "./cells.js";
export { closureCaller } from "./closure.js";
export { isEqual, isLess, makeStruct, memberSet } from "./compare.js";
export { atRow, blame, fail, isFailure, raise } from "./failure.js";
export { powerOfFloat, powerOfSafe, powerOfWide, roundHalfEven, roundToScale } from "./numbers.js";
export { enumPositions, parseFloat64, parseI64, parseU32 } from "./parse.js";
export { dateParser, datetimeParser } from "./parse-time.js";
export { allReplacer, firstReplacer, matcher } from "./patterns.js";
export { badRow, badValue, jsConverter, orRaise, readWide, resultAsNumber } from "./rows.js";
export { countCodePoints, joinPresent, slicer, trimSpace } from "./text.js";
export { daysOf, microsOfDay, weekdayOf } from "./time.js";
export { dateTruncator, datetimeTruncator } from "./truncate.js";
export { floorDivWide, fromWide, modWide, toWide } from "./wide.js";
