import { describeValue } from "../../core/describe-value.js";
import { DateParser, type DateSettings } from "./date-parser.js";
import type { Evidence, Sample } from "./evidence.js";
import { plainNumber, thousandsHint } from "./number-spellings.js";
import { ANY_NOTATION, DATE_ORDERS, type Family, type ValueParser } from "./parser.js";

/** How messages speak of one family of values. */
interface Words {
  readonly plural: string;
  /** The option that sets its notation, if it has more than one. */
  readonly notation?: {
    readonly option: string;
    readonly noun: string;
    /** The ways in which a text can be read, and the setting for each. */
    readings(text: string, possible: number): [reading: string, setting: string][];
  };
  /** The likely cause why a text does not fit. `isValue` says that the family's wider dtype would hold it. */
  cause(text: string, isValue: boolean): string;
}

const ORDER_WORDS = { dmy: "day first", mdy: "month first", ymd: "year first" };

export const WORDS: Readonly<Record<Family, Words>> = {
  f64: {
    plural: "numbers",
    notation: {
      option: "decimal",
      noun: "decimal mark",
      readings: (text) => [
        [`${plainNumber(text, ".")} (with a decimal point)`, "."],
        [`${plainNumber(text, ",")} (with a decimal comma)`, ","],
      ],
    },
    cause: explainNumber,
  },
  datetime: {
    plural: "dates",
    notation: {
      option: "dateOrder",
      noun: "order",
      readings: (_, possible) =>
        (["dmy", "mdy", "ymd"] as const)
          .filter((order) => possible & DATE_ORDERS[order])
          .map((order) => [ORDER_WORDS[order], order]),
    },
    cause: explainDate,
  },
  duration: {
    plural: "durations",
    cause: () => "; a duration is written like 1h30m, PT90M, 01:30:00 or 2 days 01:30:00",
  },
  bool: {
    plural: "booleans",
    cause: () => "; a bool is written true or false or, under a schema, t or f, yes or no, y or n, 1 or 0",
  },
};

/** What some programs write for null, though it is not read so unless asked. */
const OTHER_NULLS = /^(?:\\N|none|nil|nan|nat|[-–—.?]|0000-00-00(?: 00:00:00)?)$/i;

/** Says how a value could be read, and which option settles it. */
export function explainAmbiguity({ text }: Sample, parser: ValueParser, possible: number): string {
  const { option, readings } = WORDS[parser.wide].notation!;
  const ways = readings(text, possible);
  const meanings = ways.map(([reading]) => reading).join(" or ");
  const settings = ways.map(([, setting]) => describeValue(setting)).join(" or ");
  return `${describeValue(text)} is ambiguous: it could be ${meanings}; set the option ${option} to ${settings}`;
}

/** The end of a message about a value that does not fit: the likely cause, if there is one. JSON has no `nullValues`. */
export function explainMisfit(text: string, parser: ValueParser, evidence: Evidence, isJson = false): string {
  const traits = parser.parseText(text, ANY_NOTATION);
  const { notation, cause } = WORDS[parser.wide];
  if (notation !== undefined && traits !== 0 && (traits & evidence.possible) === 0) {
    const { option, noun } = notation;
    const { decider } = evidence;
    const source = decider
      ? `${describeValue(decider.text)} on line ${decider.line}`
      : "the values before it";
    if ((traits & parser.notations) === 0) return `; its ${noun} is not what the option ${option} says`;
    return `; its ${noun} differs from that of ${source}, and the option ${option} says which is right`;
  }
  if (!isJson && OTHER_NULLS.test(text)) return "; if it means null, list it in the option nullValues";
  return parser.causeOf?.(text, evidence.possible) ?? cause(text, traits !== 0);
}

/** Names the options with which `text` would be a date. It is empty if it needs none, or if none would help. */
export function dateOptionHint(text: string): string {
  const isDate = (settings: DateSettings): boolean =>
    new DateParser(false, settings).parseText(text, ANY_NOTATION) !== 0;
  if (!isDate({ centuryFrom: 2000, truncates: true })) return "";
  const century = "; its year has two digits, so set the option centuryFrom, such as to 1950";
  const digits =
    '; a datetime holds nothing finer than microseconds, so set the option subMicroseconds: "truncate"';
  return (isDate({ truncates: true }) ? "" : century) + (isDate({ centuryFrom: 2000 }) ? "" : digits);
}

function explainDate(text: string, isValue: boolean): string {
  if (isValue) return "; only a datetime holds a time of day";
  if (/^\d{5}(?:[.,]\d+)?$/.test(text))
    return "; it may be a spreadsheet's day number: format the cells as dates";
  return dateOptionHint(text);
}

function explainNumber(text: string): string {
  if (/^-?\d{10,}$/.test(text)) return "; the dtype cannot hold that integer exactly";
  if (/^\([\d.,]+\)$|^[\d.,]+-$/.test(text)) return "; a negative number needs a minus sign in front";
  return thousandsHint(text);
}
