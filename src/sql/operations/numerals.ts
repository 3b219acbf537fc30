import { scaleOf } from "../../core/dtype.js";
import { I64_MAX, I64_MIN, U32_MAX } from "../../core/scalar.js";
import type { Dialect } from "../dialect.js";
import type { Context } from "../expressions/context.js";
import { ownPattern } from "../regex/translate.js";
import { type Sql, sql } from "../sql.js";
import { and, cases, cast, iff, onlyIf } from "../syntax.js";
import { float } from "../values/literals.js";
import { exactly, wideType } from "./exact.js";

// Numbers to and from text. Each reader gives null for text that it cannot read, and never fails.

export function matches(text: Sql, pattern: RegExp, dialect: Dialect): Sql {
  return dialect.text.regex.matches(text, ownPattern(pattern, dialect));
}

export function groupOf(text: Sql, pattern: RegExp, group: number, dialect: Dialect): Sql {
  return dialect.text.regex.extract(text, ownPattern(pattern, dialect), group);
}

export function asText(value: Sql, { types }: Dialect): Sql {
  return cast(value, types.typeOf("str"));
}

export function readInteger(text: Sql, { dialect, dtype, share }: Context): Sql {
  const [pattern, least, most] =
    dtype === "u32" ? [/^\+?0*\d{1,10}$/, 0, U32_MAX] : [/^[+-]?0*\d{1,19}$/, I64_MIN, I64_MAX];
  const wide = share(onlyIf(matches(text, pattern, dialect), cast(text, wideType(0))));
  return onlyIf(sql`${wide} BETWEEN ${exactly(least)} AND ${exactly(most)}`, cast(wide, "BIGINT"));
}

export function readFloat(text: Sql, { dialect }: Context): Sql {
  return cases([
    [
      matches(text, /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i, dialect),
      cast(text, dialect.types.typeOf("f64")),
    ],
    [matches(text, /^\+?inf(?:inity)?$/i, dialect), float(Infinity, dialect)],
    [matches(text, /^-inf(?:inity)?$/i, dialect), float(-Infinity, dialect)],
    [matches(text, /^[+-]?nan$/i, dialect), float(NaN, dialect)],
  ]);
}

const NUMERAL = /^[+-]?(\d*)\.?(\d*)(?:e([+-]?\d{1,9}))?$/i;

/** A cast would round, so the digits are counted first. The result may be past 64 bits. */
export function readDecimal(text: Sql, { dialect, dtype, share }: Context): Sql {
  const [whole, fraction, exponent] = [1, 2, 3].map((group) => share(groupOf(text, NUMERAL, group, dialect)));
  const digits = share(sql`nullif(${whole} || ${fraction}, '')`);
  const core = share(sql`trim(${digits}, '0')`);
  // How many digits the count of units has.
  const length = share(
    sql`length(ltrim(${digits}, '0')) - length(${fraction}) + coalesce(CAST(${exponent} AS BIGINT), 0) + ${scaleOf(dtype)}`,
  );
  const units = cast(sql`rpad(${core}, ${dialect.text.count(length)}, '0')`, "DECIMAL(19, 0)");
  const signed = sql`${units} * ${iff(sql`starts_with(${text}, '-')`, sql`-1`, sql`1`)}`;
  const unit = cast(exactly(1, scaleOf(dtype)), `DECIMAL(19, ${scaleOf(dtype)})`);
  return cases([
    [sql`${core} = ''`, sql`0`],
    [sql`${length} BETWEEN length(${core}) AND 19`, sql`CAST(${signed} AS DECIMAL(19, 0)) * ${unit}`],
  ]);
}

/** The shortest text that reads back as the same float: `1.0`, `0.00001`, `1e-6`, `1e+16`, `inf`. */
export function floatToText(x: Sql, { dialect, share }: Context): Sql {
  const { numbers, text } = dialect;
  const shortest = share(onlyIf(numbers.isFinite(x), numbers.shortestText(x)));
  const replace = (subject: Sql, pattern: string, replacement: (string | number)[]): Sql =>
    text.regex.replace(subject, pattern.replace("$", text.regex.end), replacement, "all");
  const digits = asText(cast(shortest, wideType(21)), dialect);
  const plain = replace(replace(digits, "0+$", []), "\\.$", [".0"]);
  const scientific = replace(
    replace(sql`lower(${shortest})`, "\\.?0*e\\+?0*([1-9])", ["e+", 1]),
    "\\.?0*e-0*",
    ["e-"],
  );
  return cases(
    [
      [numbers.isNaN(x), sql`'NaN'`],
      [sql`NOT ${numbers.isFinite(x)}`, iff(sql`${x} > 0`, sql`'inf'`, sql`'-inf'`)],
      [sql`${x} = 0`, iff(sql`starts_with(${shortest}, '-')`, sql`'-0.0'`, sql`'0.0'`)],
      [and(sql`abs(${x}) >= 1e-5`, sql`abs(${x}) < 1e16`), plain],
    ],
    scientific,
  );
}
