import type { Dialect } from "../dialect.js";
import type { Context } from "../expressions/context.js";
import { atom, joined, type Sql, sql } from "../sql.js";
import { call, clamped, iff, onlyIf } from "../syntax.js";
import { textLiteral } from "../values/literals.js";
import { isPresent } from "../values/value.js";
import { lowerCase, upperCase } from "./letter-case.js";
import type { RowOperation, Translations } from "./operation.js";

/** Unicode's White_Space. */
const SPACES =
  "\t\n\v\f\r \x85\xa0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u2028\u2029\u202f\u205f\u3000";

function strip(
  name: "trim" | "ltrim" | "rtrim",
  text: Sql,
  characters: string | null,
  dialect: Dialect,
): Sql {
  return characters === "" ? text : call(name, text, textLiteral(characters ?? SPACES, dialect));
}

function stripping(name: "trim" | "ltrim" | "rtrim"): RowOperation<{ readonly characters: string | null }> {
  return ([text], { dialect, options }) => strip(name, text.sql, options.characters, dialect);
}

function padding(name: "lpad" | "rpad"): RowOperation<{ readonly length: number; readonly fill: string }> {
  return ([text], { dialect, options }) =>
    pad(name, text.sql, options.length, textLiteral(options.fill, dialect));
}

/** SQL would cut a longer text short. */
function pad(name: "lpad" | "rpad", text: Sql, length: number, fill: Sql): Sql {
  return iff(
    sql`length(${text}) >= ${clamped(length)}`,
    text,
    call(name, text, sql`${clamped(length)}`, fill),
  );
}

/** A negative offset counts from the end. */
function slice(text: Sql, given: number, length: number | null): Sql {
  const offset = clamped(given);
  if (offset >= 0)
    return length === null
      ? sql`substr(${text}, ${offset + 1})`
      : sql`substr(${text}, ${offset + 1}, ${clamped(length)})`;
  const start = sql`greatest(length(${text}) - ${-offset}, 0)`;
  if (length === null || given + length >= 0) return sql`substr(${text}, ${start} + 1)`;
  return sql`substr(${text}, ${start} + 1, greatest(length(${text}) - ${clamped(-given - length)}, 0) - ${start})`;
}

const allBut = (text: Sql, count: Sql | number): Sql =>
  sql`substr(${text}, 1, greatest(length(${text}) - ${count}, 0))`;

const endsWith = (text: Sql, end: Sql): Sql =>
  sql`substr(${text}, greatest(length(${text}) - length(${end}), 0) + 1) = ${end}`;

function concatenated(parts: readonly Sql[], separator: string, { dialect }: Context): Sql {
  const between = textLiteral(separator, dialect);
  return joined(
    parts.flatMap((part, i) => (i === 0 || separator === "" ? [atom(part)] : [between, atom(part)])),
    " || ",
  );
}

export const text = {
  "str.lenChars": ([text]) => sql`CAST(length(${text.sql}) AS BIGINT)`,
  "str.lenBytes": ([text], { dialect }) => sql`CAST(${dialect.text.byteLength(text.sql)} AS BIGINT)`,
  "str.toLowerCase": ([text], context) => lowerCase(text.sql, context),
  "str.toUpperCase": ([text], context) => upperCase(text.sql, context),
  "str.toTitleCase": { refused: "SQL has other rules for where a word starts" },
  "str.normalize": ([text], { dialect, options, refuse }) =>
    dialect.text.normalize(text.sql, options.form) ?? refuse("it has only the form NFC"),
  "str.reverse": { refused: "SQL does not keep the same accents and emoji whole" },
  "str.trim": ([text], { dialect }) => strip("trim", text.sql, null, dialect),
  "str.stripChars": stripping("trim"),
  "str.stripCharsStart": stripping("ltrim"),
  "str.stripCharsEnd": stripping("rtrim"),
  "str.stripPrefix": ([text, prefix]) =>
    onlyIf(
      isPresent(prefix),
      iff(
        sql`starts_with(${text.sql}, ${prefix.sql})`,
        sql`substr(${text.sql}, length(${prefix.sql}) + 1)`,
        text.sql,
      ),
    ),
  "str.stripSuffix": ([text, suffix]) =>
    onlyIf(
      isPresent(suffix),
      iff(endsWith(text.sql, suffix.sql), allBut(text.sql, sql`length(${suffix.sql})`), text.sql),
    ),
  "str.padStart": padding("lpad"),
  "str.padEnd": padding("rpad"),
  "str.zfill"([{ sql: text }], { options: { length } }) {
    const sign = sql`substr(${text}, 1, 1)`;
    const signed = sql`${sign} || ${pad("lpad", sql`substr(${text}, 2)`, Math.max(length - 1, 0), sql`'0'`)}`;
    return iff(sql`${sign} IN ('+', '-')`, signed, pad("lpad", text, length, sql`'0'`));
  },
  "str.head": ([text], { options: { n } }) =>
    n >= 0 ? slice(text.sql, 0, n) : allBut(text.sql, clamped(-n)),
  "str.tail": ([text], { options: { n } }) => slice(text.sql, 0 - n, n === 0 ? 0 : null),
  "str.slice": ([text], { options }) => slice(text.sql, options.offset, options.length),
  "str.startsWith": ([text, start]) => sql`starts_with(${text.sql}, ${start.sql})`,
  "str.endsWith": ([text, end], { dialect }) => (dialect.text.endsWith ?? endsWith)(text.sql, end.sql),
  concatStr(operands, context) {
    const { separator, ignoreNulls } = context.options;
    const parts = operands.map((value) => value.sql);
    if (!ignoreNulls) return concatenated(parts, separator, context);
    return context.dialect.lists.join(sql`ARRAY[${parts}]`, textLiteral(separator, context.dialect));
  },
} satisfies Translations;
