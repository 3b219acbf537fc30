import type { Table } from "../../columns/table.js";
import { describeValue } from "../../core/describe-value.js";
import type { Fields } from "../../core/dtype.js";
import { DataError } from "../../core/errors.js";
import { BOOLEAN, checkOptions, oneOf, type Requirements } from "../check-options.js";
import { cellWriter, type Spelling } from "../text/format-values.js";
import { rowPieces } from "../text/pieces.js";
import type { Encoder } from "../write-frame.js";
import { DELIMITER } from "./options.js";

/** The options of `toCsv` and `writeCsv`. */
export interface CsvWriteOptions {
  /** The character between fields. The default is a comma, or a tab for a path that ends in `.tsv`. */
  delimiter?: string | undefined;
  /** The decimal mark. The default is a point. */
  decimal?: "." | "," | undefined;
  /** `false` leaves out the row of names. */
  header?: boolean | undefined;
  /**
   * Writes for Excel: a byte-order mark, CRLF, datetimes and durations that it recognises, and an apostrophe before any text
   * that starts like a formula, so that it is shown and never run. That apostrophe stays when the file is read.
   */
  spreadsheet?: boolean | undefined;
}

const REQUIREMENTS: Requirements<CsvWriteOptions> = {
  delimiter: DELIMITER,
  decimal: oneOf(".", ","),
  header: BOOLEAN,
  spreadsheet: BOOLEAN,
};

/** Text that would be split, trimmed or taken for null if it stood bare, whichever delimiter a reader guesses. */
const NEEDS_QUOTES = /[",;|\p{Cc}]|^\s|\s$|^$/u;
/** A name that would make the file look like another format. */
const MISLEADING_NAME = /^(?:[[{<%]|sep=)/i;
const FORMULA = /^\s*[=+\-@＝＋－＠]|^[\t\r\n]/;
const LONE_SURROGATE = /\p{Cs}/u;

export function csvEncoder(fields: Fields, options: CsvWriteOptions, usualDelimiter = ","): Encoder<string> {
  checkOptions(options, REQUIREMENTS);
  const { delimiter = usualDelimiter, spreadsheet } = options;
  const spelling = spellingOf({ ...options, delimiter }, fields.size);
  const newline = spreadsheet ? "\r\n" : "\n";
  const names = [...fields.keys()];
  let isOpen = false;

  function* opening(): Generator<string> {
    if (isOpen || names.length === 0) return;
    isOpen = true;
    if (spreadsheet) yield "\ufeff";
    if (options.header === false) return;
    const spelt = names.map(spelling.text).map((name) => (MISLEADING_NAME.test(name) ? quoted(name) : name));
    yield spelt.join(delimiter) + newline;
  }
  function* add(table: Table): Generator<string> {
    yield* opening();
    const writers = names.map((name) => cellWriter(table.columns.get(name)!, spelling));
    yield* rowPieces(names.length === 0 ? 0 : table.height, (row) => {
      let text = writers[0](row);
      for (let index = 1; index < writers.length; index++) text += delimiter + writers[index](row);
      return text + newline;
    });
  }
  return { add, end: opening };
}

function spellingOf(
  { delimiter, decimal, spreadsheet }: CsvWriteOptions & { delimiter: string },
  width: number,
): Spelling {
  const delimited = (text: string): string => (text.includes(delimiter) ? quoted(text) : text);
  function text(value: string): string {
    if (LONE_SURROGATE.test(value)) {
      throw new DataError(`${describeValue(value)} has half of a surrogate pair, which UTF-8 cannot hold`, {
        value,
      });
    }
    const safe = spreadsheet && FORMULA.test(value) ? `'${value}` : value;
    return NEEDS_QUOTES.test(safe) ? quoted(safe) : delimited(safe);
  }
  function float(plain: string): string {
    // Polars, DuckDB and pandas all know this spelling.
    if (plain.endsWith("Infinity")) return text(plain.replace("Infinity", "inf"));
    if (delimiter === "," && decimal !== ",") return plain;
    // Beside other delimiters 1.234 may be read as 1234, which one more zero rules out.
    const clear =
      (delimiter === ";" || decimal === ",") && /^-?[1-9]\d{0,2}\.\d{3}$/.test(plain) ? `${plain}0` : plain;
    if (decimal !== ",") return delimited(clear);
    // One column shows no delimiter, so a bare comma would be taken for it.
    return (width === 1 ? quoted : delimited)(clear.replace(".", ","));
  }
  const time = (iso: string): string => delimited(spreadsheet ? iso.replace("T", " ").replace("Z", "") : iso);
  return { null: "", text, float, decimal: float, time, nested: text, showsClocks: spreadsheet === true };
}

function quoted(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}
