// CSV as docs/guides/files.md describes it, one character at a time. It shares nothing with the reader that it checks.

export interface Dialect {
  readonly delimiter: string;
  readonly quote: '"' | "'" | false;
  readonly escape: "\\" | false;
  readonly trim: boolean;
}

export interface Field {
  text: string;
  isQuoted: boolean;
}

export interface PlainRecord {
  readonly line: number;
  readonly fields: Field[];
  /** Whether it has only delimiters, spaces and tabs. */
  isBlank: boolean;
  /** The line of its first quote that is not closed, or not at the end of its field. */
  brokenAt?: number;
}

/** Every record of `text`, blank and broken ones included. */
export function parseRecords(text: string, { delimiter, quote, escape, trim }: Dialect): PlainRecord[] {
  const records: PlainRecord[] = [];
  const ends = [delimiter, "\r", "\n"];
  let at = 0;
  let line = 1;

  function take(): string {
    const character = text[at++];
    if (character === "\n" || (character === "\r" && text[at] !== "\n")) line++;
    return character;
  }
  function takeText(): string {
    if (text[at] === escape && [...ends, quote, escape].includes(text[at + 1])) take();
    return take();
  }
  const isAtFieldEnd = (): boolean => at === text.length || ends.includes(text[at]);

  function bareField(): Field {
    let value = "";
    while (!isAtFieldEnd()) value += takeText();
    return { text: trim ? value.replace(/ +$/, "") : value, isQuoted: false };
  }

  function quotedField(record: PlainRecord): Field {
    const opensOn = line;
    let value = "";
    take();
    while (at < text.length && (text[at] !== quote || text[at + 1] === quote)) {
      if (text[at] === quote) value += take() && take();
      else value += takeText();
    }
    if (at === text.length) record.brokenAt ??= opensOn;
    else take();
    while (!isAtFieldEnd()) if (take() !== " ") record.brokenAt ??= opensOn;
    return { text: value, isQuoted: true };
  }

  while (at < text.length) {
    const start = at;
    const record: PlainRecord = { line, fields: [], isBlank: false };
    do {
      while (trim && text[at] === " ") take();
      record.fields.push(text[at] === quote ? quotedField(record) : bareField());
    } while (text[at] === delimiter && take());
    record.isBlank = [...text.slice(start, at)].every((character) =>
      [delimiter, " ", "\t"].includes(character),
    );
    if (text[at] === "\r") take();
    if (text[at] === "\n") take();
    records.push(record);
  }
  return records;
}
