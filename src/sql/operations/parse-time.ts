import { piecesOfFormat } from "../../core/strftime-format.js";
import type { Context } from "../expressions/context.js";
import { raw, type Sql, sql } from "../sql.js";
import { and, cases, cast, iff, isNotNull, isNull, onlyIf } from "../syntax.js";
import { dateOfParts, MICROS, microsOfParts } from "./calendar.js";
import { isZoned, onlyInstant, startOfLocal } from "./clocks.js";
import { groupOf } from "./numerals.js";
import type { Translations } from "./operation.js";
import { orFail } from "./partial.js";

// Times from text. Each reader gives null for text that it cannot read, and never fails.

type Precision = Context<{ readonly subMicroseconds: "error" | "truncate" }>;

const ISO_DATE = /^(\d{4}|[+-]\d{6})-(\d\d)-(\d\d)$/;

function groupsOf(text: Sql, pattern: RegExp, count: number, { dialect, share }: Context): Sql[] {
  return Array.from({ length: count }, (_, i) => share(groupOf(text, pattern, i + 1, dialect)));
}

const asInteger = (digits: Sql): Sql => cast(digits, "BIGINT");
const orZero = (digits: Sql): Sql => sql`coalesce(${asInteger(digits)}, 0)`;
const asMicros = (fraction: Sql): Sql => orZero(sql`rpad(${fraction}, 6, '0')`);

export function readIsoDate(text: Sql, context: Context): Sql {
  return dateOfParts(
    groupsOf(text, ISO_DATE, 3, context).map((digits) => context.share(asInteger(digits))),
    context,
  );
}

export function readIsoDatetime(text: Sql, context: Precision): Sql {
  const { dialect, dtype, options, share } = context;
  const zoned = isZoned(dtype, context);
  const finer = options.subMicroseconds === "truncate" ? "\\d*" : "0*";
  const clock = `[T ](\\d\\d):(\\d\\d)(?::(\\d\\d)(?:[.,](\\d{1,6})${finer})?)?`;
  // Only a zone's old local time has seconds in its offset.
  const offset = `(Z|[+-]\\d\\d(?::?\\d\\d)?${zoned ? "|[+-]\\d\\d:\\d\\d:[0-5]\\d" : ""})?`;
  const pattern = new RegExp(`${ISO_DATE.source.slice(0, -1)}(?:${clock}${offset})?$`);
  const [year, month, day, hour, minute, second, fraction, zone] = groupsOf(text, pattern, 8, context);
  const parts = [
    ...[year, month, day].map(asInteger),
    ...[hour, minute, second].map(orZero),
    asMicros(fraction),
  ];
  const local = microsOfParts(parts.map(share), context);

  const digits = share(sql`rpad(replace(substr(${zone}, 2), ':', ''), 6, '0')`);
  const [hours, minutes, seconds] = [1, 3, 5].map((at) => asInteger(sql`substr(${digits}, ${at}, 2)`));
  const sign = iff(sql`starts_with(${zone}, '-')`, sql`-1`, sql`1`);
  const ahead = onlyIf(
    and(sql`${hours} < 24`, sql`${minutes} < 60`),
    sql`${sign} * ((${hours} * 60 + ${minutes}) * 60 + ${seconds}) * ${MICROS.seconds}`,
  );
  const instant = cases(
    [
      [isNotNull(zone), sql`${local} - ${ahead}`],
      zoned ? [isNull(hour), startOfLocal(local, dtype, context)] : null,
    ],
    onlyInstant(local, dtype, context),
  );
  return dialect.time.fromMicros(share(instant));
}

const SPECIFIERS = ["Y", "m", "d", "H", "M", "S"];

/** The parts of a time, from the year down, by a format of numbers. */
function partsByFormat(text: Sql, format: string, context: Context): Sql[] {
  const pieces = piecesOfFormat(format);
  const names: string[] = [];
  const sources = pieces.map((piece, i) => {
    if (piece.kind === "text") return piece.text.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&");
    if (piece.kind !== "number" || !SPECIFIERS.includes(piece.name) || names.includes(piece.name)) {
      return context.refuse(
        "its format may use only %Y, %m, %d, %H, %M and %S, once each, and %F, %T and %R",
      );
    }
    names.push(piece.name);
    if (piece.name === "Y") return "(\\d{1,4}|[+-]\\d{4,5})";
    // A number never leaves a second digit to what follows it.
    const next = pieces.at(i + 1);
    const isTight = next !== undefined && (next.kind !== "text" || /^\d/.test(next.text));
    return `${"dH".includes(piece.name) ? " ?" : ""}(\\d\\d${isTight ? "" : "?"})`;
  });
  const groups = groupsOf(text, new RegExp(`^${sources.join("")}$`, "i"), names.length, context);
  return SPECIFIERS.map((name, i) =>
    context.share(asInteger(names.includes(name) ? groups[names.indexOf(name)] : raw(i < 3 ? "1" : "0"))),
  );
}

export const parsing = {
  "str.toDate"([text], context) {
    const { format } = context.options;
    const byFormat = (parts: readonly Sql[]): Sql =>
      onlyIf(isNotNull(microsOfParts(parts, context)), dateOfParts(parts, context));
    const date =
      format === null ? readIsoDate(text.sql, context) : byFormat(partsByFormat(text.sql, format, context));
    return orFail(text, date, "a text is no date", context);
  },
  "str.toDatetime"([text], context) {
    const { format } = context.options;
    const datetime =
      format === null
        ? readIsoDatetime(text.sql, context)
        : context.dialect.time.fromMicros(microsOfParts(partsByFormat(text.sql, format, context), context));
    return orFail(text, datetime, "a text is no datetime", context);
  },
} satisfies Translations;
