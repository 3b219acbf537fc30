/**
 * The helpers that `typeframe/aot` exports. Users commit the modules that call them, so once one is released it keeps
 * its name, signature and meaning. Each is small and has no set-up, so that a module bundles only those that it uses.
 */
export { dayOfMonth, monthOf, yearOf } from "../../core/calendar.js";
export { decimalToNumber, decimalToText, parseDecimal } from "../../core/decimal.js";
export { parseBool, readBool } from "../../core/dtypes/bool.js";
export {
  dateFromDays,
  dateFromMicros,
  readDate,
  readDatetime,
  zonedParser,
} from "../../core/dtypes/instants.js";
export { asSafeNumber, readF64, readI64, readU32 } from "../../core/dtypes/numbers.js";
export { decimalParser, decimalWriter } from "../../core/dtypes/decimal.js";
export { asMilliseconds, readDuration } from "../../core/dtypes/duration.js";
export { listConverter, listParser } from "../../core/dtypes/list.js";
export { structConverter, structParser } from "../../core/dtypes/struct.js";
export { enumConverter, enumParser, readStr } from "../../core/dtypes/texts.js";
export { isoDuration, parseDuration } from "../../core/duration.js";
export { jsConverter, orNull } from "../../core/js-values.js";
export { nearestProduct, nearestQuotient, roundedQuotient, roundHalfEven } from "../../core/rounding.js";
export { toInteger } from "../../core/scalar.js";
export { microsOfSecond } from "../../core/seconds.js";
export { dateToText, datetimeToText, floatToText } from "../../core/text-forms.js";
export { parseIsoDate, parseIsoDatetime } from "../../core/time.js";
export { daysInMonthOf, isoWeekOf, isoYearOf, ordinalDayOf, quarterOf } from "./calendar-parts.js";
export { dateShiftHint, decimalHint, durationHint, inItsUnits, nearestDecimal } from "./amounts.js";
export { floatCells, wideCells } from "./cells.js";
export { isEqual, isLess, makeStruct, memberSet } from "./compare.js";
export { atRow, blame, fail, isFailure, raise } from "../../core/failure.js";
export {
  powerOfFloat,
  powerOfSafe,
  powerOfWide,
  roundAwayToScale,
  roundHalfAway,
  roundToScale,
} from "./numbers.js";
export { parseFloat64, parseI64, parseU32 } from "./parse.js";
export { dateParser, datetimeParser, formatHinter, isoHint, parseTruncatedDatetime } from "./parse-time.js";
export { allReplacer, finder, firstReplacer, groupExtractor, matchCounter, matcher } from "./patterns.js";
export { bucketFinder, valueMapper, valueReplacer } from "./recode.js";
export { allExtractor, splitter } from "./split.js";
export { countItems, extraDigits, hasItem, itemAt, joinLists } from "./lists.js";
export { badRow, badValue, orRaise } from "./rows.js";
export {
  asDuration,
  dateOfParts,
  datetimeOfParts,
  localTimeHint,
  microsOfUnit,
  onlyInstant,
  plusUnits,
} from "./from-parts.js";
export { monthEdgeOfDate, monthEdgeOfDatetime, offsetDate, offsetDatetime } from "./offset.js";
export { dateRounder, datetimeRounder, zonedRounder } from "./round-time.js";
export { dateFormatter, datetimeFormatter, zonedFormatter } from "./strftime.js";
export {
  bothEndsStripper,
  countBytes,
  countCodePoints,
  endPadder,
  endStripper,
  headTaker,
  joinPresent,
  slicer,
  startPadder,
  startStripper,
  stripPrefix,
  stripSuffix,
  tailTaker,
  textReverser,
  toTitleCase,
  trimSpace,
  zeroFiller,
} from "./text.js";
export { daysOf, microsOfDay, weekdayOf } from "./time.js";
export { dateTruncator, datetimeTruncator } from "./truncate.js";
export { floorDivWide, fromWide, modWide, toWide } from "./wide.js";
export { zonedTruncator } from "./zoned-truncate.js";
export {
  clocksOf,
  dayStarter,
  localDaysOf,
  localSecondOfDay,
  rezoner,
  rezoningProblem,
  zonedHinter,
  zonedReader,
  zonedWriter,
} from "./zoned.js";
