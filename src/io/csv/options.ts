import { type Dtypes, isDtype } from "../../core/dtype.js";
import { isPlainObject } from "../../core/records.js";
import type { BadRowOptions } from "../bad-rows/options.js";
import { BOOLEAN, FUNCTION, oneOf, type Requirement, type Requirements } from "../check-options.js";
import { TEXTS, wholeNumberFrom } from "../check-options.js";
import type { ReadOptions } from "../options.js";
import { ENCODING, type TextOptions } from "../text/text-file.js";
import {
  DATE_REQUIREMENTS,
  type DateOrder,
  type Decimal,
  perColumn,
  type ValueOptions,
} from "../values/options.js";

/** The options of `readCsv`. Each one that is left out is worked out from the file. */
export interface CsvOptions extends TextOptions, ValueOptions, BadRowOptions {
  /** The character between fields. By default a comma, a semicolon, a tab and `|` are told apart. */
  delimiter?: string | undefined;
  /** The character around fields, or `false` if quotes are ordinary text. The default is `"`. */
  quote?: '"' | "'" | false | undefined;
  /**
   * `"\\"` if a backslash makes ordinary text of a quote, delimiter, line break or backslash after it.
   * By default it is itself ordinary text, and a quote within quotes is doubled.
   */
  escape?: "\\" | false | undefined;
  /** `false` if the first row is data. Columns then have the schema's names in order, or `column_1` onwards. */
  header?: boolean | undefined;
  /** How many lines stand above the header. By default a title is recognised. */
  skipRows?: number | undefined;
  /** Removes spaces around fields, outside their quotes. By default, if a space follows every delimiter. */
  trim?: boolean | undefined;
  /**
   * Whether a row of only delimiters is a row of nulls. By default it is skipped, unless a schema names every
   * column of the file and all of them are nullable.
   */
  emptyRows?: "skip" | "keep" | undefined;
  /**
   * Whether rows may end in more or fewer delimiters than the header does. By default they may, as far as the
   * header or the first rows show that habit.
   */
  trailingDelimiters?: "ignore" | "error" | undefined;
  /** Without a schema, the dtypes of some columns. The others are inferred. */
  dtypes?: Dtypes | undefined;
  /** Receives all that was worked out from the file, once it has been read. */
  onGuess?: ((guess: CsvGuess) => void) | undefined;
}

/** How a file was read. Each field is also an option, so you can change one and pass it back. */
export interface CsvGuess {
  readonly encoding: string;
  readonly delimiter: string;
  readonly skipRows: number;
  readonly trim: boolean;
  readonly emptyRows: "skip" | "keep";
  /** The inferred dtypes. There are none with a schema. */
  readonly dtypes?: Dtypes;
  /** For each column of numbers whose values showed a decimal mark. */
  readonly decimal: Readonly<Record<string, Decimal>>;
  /** For each column of dates whose values showed an order. */
  readonly dateOrder: Readonly<Record<string, DateOrder>>;
}

export const DELIMITER: Requirement = [
  "one ASCII character that is not a quote, a letter, a digit or a line break",
  (value: unknown): boolean =>
    typeof value === "string" && /^\p{ASCII}$/u.test(value) && /[^"'\r\na-z\d]/i.test(value),
];

export const CSV_REQUIREMENTS: Requirements<Omit<CsvOptions, keyof ReadOptions | keyof BadRowOptions>> = {
  ...DATE_REQUIREMENTS,
  encoding: ENCODING,
  decimal: perColumn(oneOf(".", ",")),
  nullValues: TEXTS,
  delimiter: DELIMITER,
  quote: oneOf('"', "'", false),
  escape: oneOf("\\", false),
  header: BOOLEAN,
  skipRows: wholeNumberFrom(0),
  trim: BOOLEAN,
  emptyRows: oneOf("skip", "keep"),
  trailingDelimiters: oneOf("ignore", "error"),
  dtypes: [
    "an object of names and dtypes",
    (value: unknown): boolean => isPlainObject(value) && Object.values(value).every(isDtype),
  ],
  onGuess: FUNCTION,
};
