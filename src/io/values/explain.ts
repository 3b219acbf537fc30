import { describeValue } from "../../core/describe-value.js";
import { DateParser } from "./date-parser.js";
import type { Evidence, Sample } from "./evidence.js";
import { plainNumber } from "./number-spellings.js";
import { ANY_NOTATION, DATE_ORDERS, type ValueParser } from "./parser.js";

const ORDER_WORDS = { dmy: "day first", mdy: "month first", ymd: "year first" };

/** What some programs write for null, though it is not read so unless asked. */
const OTHER_NULLS = /^(?:\\N|none|nil|nan|nat|[-–—.?]|0000-00-00(?: 00:00:00)?)$/i;

/** Says how a value could be read, and which option settles it. */
export function explainAmbiguity({ text }: Sample, parser: ValueParser, possible: number): string {
  const value = describeValue(text);
  if (parser.wide === "f64") {
    const readings = `${plainNumber(text, ".")} (with a decimal point) or ${plainNumber(text, ",")} (with a decimal comma)`;
    return `${value} is ambiguous: it could be ${readings}; set the option decimal to "." or ","`;
  }
  const orders = (["dmy", "mdy", "ymd"] as const).filter((order) => possible & DATE_ORDERS[order]);
  const readings = orders.map((order) => ORDER_WORDS[order]).join(" or ");
  const settings = orders.map(describeValue).join(" or ");
  return `${value} is ambiguous: it could be ${readings}; set the option dateOrder to ${settings}`;
}

/** Whether `text` would be a date if its century were known. */
export function hasShortYear(text: string): boolean {
  const isDate = (centuryFrom?: number): boolean =>
    new DateParser(false, undefined, centuryFrom).parseText(text, ANY_NOTATION) !== 0;
  return !isDate() && isDate(2000);
}

export const SHORT_YEAR_HINT = "; its year has two digits, so set the option centuryFrom, such as to 1950";

/** The end of a message about a value that does not fit: the likely cause, if there is one. */
export function explainMisfit(text: string, parser: ValueParser, evidence: Evidence): string {
  const traits = parser.parseText(text, ANY_NOTATION);
  const [option, noun] = parser.wide === "f64" ? ["decimal", "decimal mark"] : ["dateOrder", "order"];
  if (traits !== 0 && (traits & evidence.possible) === 0) {
    const { decider } = evidence;
    const source = decider
      ? `${describeValue(decider.text)} on line ${decider.line}`
      : "the values before it";
    if ((traits & parser.notations) === 0) return `; its ${noun} is not what the option ${option} says`;
    return `; its ${noun} differs from that of ${source}, and the option ${option} says which is right`;
  }
  if (OTHER_NULLS.test(text)) return "; if it means null, list it in the option nullValues";
  if (parser.wide === "f64") return explainNumber(text);
  if (parser.wide === "bool") return "; a bool is written true or false";
  if (traits !== 0) return "; only a datetime holds a time of day";
  if (hasShortYear(text)) return SHORT_YEAR_HINT;
  if (/^\d{5}(?:[.,]\d+)?$/.test(text))
    return "; it may be a spreadsheet's day number: format the cells as dates";
  return /:\d\d[.,]\d{7}/.test(text) ? "; a datetime holds nothing finer than microseconds" : "";
}

function explainNumber(text: string): string {
  if (/^-?\d{10,}$/.test(text)) return "; the dtype cannot hold that integer exactly";
  if (/^-?[1-9]\d{0,2}\.\d{3}$/.test(text))
    return '; if the point separates thousands, set the option decimal to ","';
  if (/^\([\d.,]+\)$|^[\d.,]+-$/.test(text)) return "; a negative number needs a minus sign in front";
  return "";
}
