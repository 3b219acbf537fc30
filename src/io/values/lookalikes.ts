// Texts that read as numbers but, by the look of their column, stood for something else; and the reverse.

const CODE_WITH_E = /^\d+e\d+$/i;
const DIGITS = /^\d+$/;
const SHORTENED = /^-?\d(?:[.,](\d+))?([eE])\+(\d\d)$/;
const TWO_IDS = /^[1-9]\d*(?:,[1-9]\d*)?$/;

const LIST_NAME = /\b(?:ids|tags|codes|keys|list)\b/;
const VERSION_NAME = /\bversion\b/;
const DATE_NAME = /\b(?:date|datetime|timestamp|dob|birthdate|birthday|datum|fecha)\b|datum\b/;
const TIMELY_NAME = /\b(?:day|time|week|month|created|updated|modified|due|born|when)\b|. (?:at|on)$/;

/** A spreadsheet's numbers for the first days of these years. */
const DAY_NUMBERS = { 1928: 10_228, 1990: 32_874, 2050: 54_789, 2100: 73_051 };

/** Whether an integer was written as a spreadsheet shows a long one, such as `4.00638E+12`, with digits missing. */
export function isShortened(text: string): boolean {
  const [, decimals = "", letter, power] = SHORTENED.exec(text) ?? [];
  if (power === undefined || decimals.length >= Number(power)) return false;
  // Programs write round numbers exactly as 1e+06 and 1.5e+07.
  return decimals.length >= 4 || (Number(power) >= 9 && (letter === "E" || decimals !== ""));
}

/** Whether these are long whole numbers, of which a spreadsheet has shortened some to six digits at most. */
export function areShortenedIds(texts: readonly string[]): boolean {
  const isId = (text: string): boolean => /^\d(?:[.,]\d{1,5})?E\+(?:1[1-9]|2[01])$/.test(text);
  return texts.some(isId) && texts.every((text) => DIGITS.test(text) || isId(text));
}

/** Whether nothing but codes such as `41E02` makes floats of these. */
export function areCodes(texts: readonly string[]): boolean {
  return texts.every((text) => DIGITS.test(text) || CODE_WITH_E.test(text));
}

/** Whether numbers with commas may be lists. Where commas also part the fields, decimal commas are rare. */
export function areLists(name: string, texts: readonly string[], commasDelimit: boolean): boolean {
  if (LIST_NAME.test(wordsOf(name))) return texts.every((text) => /^[\d,]+$/.test(text));
  if (!texts.every((text) => TWO_IDS.test(text))) return false;
  if (!commasDelimit) return isUnevenlyPadded(texts, ",");
  const lengths = new Set(texts.map((text) => decimalsOf(text, ",").length));
  return lengths.size > 1 || lengths.has(1);
}

/** Whether a text would be a number but for a currency or percent sign. */
export function isAmount(text: string): boolean {
  return /^[-−]?\p{Sc}\s?[-−]?\d[\d.,]*$|^[-−]?\d[\d.,]*\s?[\p{Sc}%]$/u.test(text);
}

export function mayNameVersions(name: string): boolean {
  return VERSION_NAME.test(wordsOf(name));
}

/** Whether `3.10` stands beside `1.2`. A program writes either the same number of decimals, or no zero at the end. */
export function isUnevenlyPadded(texts: readonly string[], mark: "." | ","): boolean {
  const decimals = texts.map((text) => decimalsOf(text, mark)).filter((digits) => digits !== "");
  // A fourth decimal of 0 is how `toCsv` keeps 1.234 from passing for thousands.
  const isPadded = decimals.some(
    (digits) => digits.length > 1 && digits.length !== 4 && digits.endsWith("0"),
  );
  return isPadded && decimals.some((digits) => digits.length !== decimals[0].length);
}

export function mayNameDates(name: string): boolean {
  return DATE_NAME.test(wordsOf(name)) || TIMELY_NAME.test(wordsOf(name));
}

/** Whether these are a spreadsheet's day numbers. The less the name says, the nearer to today they must be. */
export function areDayNumbers(name: string, texts: readonly string[]): boolean {
  const [from, to] = DATE_NAME.test(wordsOf(name)) ? ([1928, 2100] as const) : ([1990, 2050] as const);
  return texts.every((text) => {
    const day = /^\d{5}(?:[.,]\d+)?$/.test(text) ? parseInt(text, 10) : NaN;
    return day >= DAY_NUMBERS[from] && day < DAY_NUMBERS[to];
  });
}

function decimalsOf(text: string, mark: string): string {
  return text.split(mark)[1] ?? "";
}

/** `orderDate` and `ORDER_DATE` both give `order date`. */
function wordsOf(name: string): string {
  return name
    .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
    .toLowerCase()
    .replace(/\P{L}+/gu, " ")
    .trim();
}
