/** A date as it was written: its year may still have only two digits. */
type DateParts = readonly [year: string, month: string | number, day: string];

const TIME =
  /(?:T|,? +)(\d\d?):(\d\d)(:\d\d(?:[.,]\d+)?)?(?:\s?([ap])\.?m\.?)? ?(?:Z|(?:UTC|GMT)?([+-]\d\d(?::?\d\d)?)?)$/i;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /i;
const YEAR_FIRST = /^(\d{4}|[+-]\d{4,6})([-/.])(\d\d?|[a-z]+)\2(\d\d?)$/i;
const YEAR_LAST = /^(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d)$/;
const DAY_THEN_NAME = /^(\d\d?)(?:st|nd|rd|th|\.)?[ /-]?([a-z]+)\.?,?[ /-]?(\d{4}|\d\d)$/i;
const NAME_THEN_DAY = /^([a-z]+)\.?[ /-]+(\d\d?)(?:st|nd|rd|th)?,?[ /-](\d{4}|\d\d)$/i;

const MONTHS = "january february march april may june july august september october november december".split(
  " ",
);

/** Splits off the time of day, which comes back in ISO 8601: `T09:30:00+01:00`, or empty if there is none. */
export function splitTime(text: string): [date: string, time: string] {
  const parts = TIME.exec(text);
  if (parts === null) return [text, ""];
  const [, written, minute, seconds = "", half, offset = ""] = parts;
  if (half !== undefined && Number(written) > 12) return [text, ""];
  const hour = half === undefined ? written : (Number(written) % 12) + (half.toLowerCase() === "p" ? 12 : 0);
  return [text.slice(0, parts.index), `T${padded(hour, 2)}:${minute}${seconds}${offset}`];
}

/** Drops the decimals of a second beyond the sixth, which always moves a time towards the past. */
export function toMicroseconds(text: string): string {
  return text.replace(/(:\d\d[.,]\d{6})\d+/, "$1");
}

/** How the text reads day first, month first and year first. Most spellings read the same in all three. */
export function dateParts(written: string): (DateParts | undefined)[] {
  const text = written.replace(WEEKDAY, "");
  const always = (...date: DateParts): DateParts[] => [date, date, date];
  let parts: RegExpExecArray | null;
  if ((parts = YEAR_FIRST.exec(text))) return always(parts[1], monthOf(parts[3]), parts[4]);
  if ((parts = DAY_THEN_NAME.exec(text))) return always(parts[3], monthOf(parts[2]), parts[1]);
  if ((parts = NAME_THEN_DAY.exec(text))) return always(parts[3], monthOf(parts[1]), parts[2]);
  if (!(parts = YEAR_LAST.exec(text))) return [];
  const [, first, , second, last] = parts;
  const mayStartWithYear = first.length === 2 && last.length === 2;
  return [[last, second, first], [last, first, second], mayStartWithYear ? [first, second, last] : undefined];
}

/** The date in ISO 8601, which may not exist. A year of two digits stays so unless its century is given. */
export function isoDate([year, month, day]: DateParts, centuryFrom: number | undefined): string {
  let fullYear = /^[+-]/.test(year) ? year[0] + padded(year.slice(1), 6) : year;
  if (year.length === 2 && centuryFrom !== undefined) {
    fullYear = padded(centuryFrom + ((Number(year) + 100 - (centuryFrom % 100)) % 100), 4);
  }
  return `${fullYear}-${padded(month, 2)}-${padded(day, 2)}`;
}

function monthOf(text: string): string | number {
  if (text.length < 3) return text;
  return MONTHS.findIndex((name) => name.startsWith(text.toLowerCase())) + 1;
}

function padded(value: string | number, digits: number): string {
  return String(value).padStart(digits, "0");
}
