/**
 * All that generated code may call. Templates import each helper from its own file, and the type `Helper` holds
 * them to this list. Each is small and has no set-up, so that a compiled module bundles only those that it uses.
 */
export { dayOfMonth, monthOf, yearOf } from "../../core/calendar.js";
export { readBool } from "../../core/dtypes/bool.js";
export { dateFromDays, dateFromMicros, readDate, readDatetime } from "../../core/dtypes/instants.js";
export { asSafeNumber, readF64, readI64, readU32 } from "../../core/dtypes/numbers.js";
export { structConverter, structParser } from "../../core/dtypes/struct.js";
export { enumConverter, enumParser, readStr } from "../../core/dtypes/texts.js";
export { jsConverter, orNull } from "../../core/js-values.js";
export { toInteger } from "../../core/scalar.js";
export { dateToText, datetimeToText, floatToText } from "../../core/text-forms.js";
export { parseIsoDate, parseIsoDatetime } from "../../core/time.js";
export { floatCells, wideCells } from "./cells.js";
export { closureCaller } from "./closure.js";
export { isEqual, isLess, makeStruct, memberSet } from "./compare.js";
export { atRow, blame, fail, isFailure, raise } from "../../core/failure.js";
export { powerOfFloat, powerOfSafe, powerOfWide, roundHalfEven, roundToScale } from "./numbers.js";
export { parseBool, parseFloat64, parseI64, parseU32 } from "./parse.js";
export { dateParser, datetimeParser, formatHinter, isoHint, parseTruncatedDatetime } from "./parse-time.js";
export { allReplacer, firstReplacer, matcher } from "./patterns.js";
export { badRow, badValue, orRaise } from "./rows.js";
export { countCodePoints, joinPresent, slicer, trimSpace } from "./text.js";
export { daysOf, microsOfDay, weekdayOf } from "./time.js";
export { dateTruncator, datetimeTruncator } from "./truncate.js";
export { floorDivWide, fromWide, modWide, toWide } from "./wide.js";
