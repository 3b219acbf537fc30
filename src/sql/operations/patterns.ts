import type { Pattern } from "../../ops/parameter.js";
import type { Context } from "../expressions/context.js";
import { type Translated, translatePattern } from "../regex/translate.js";
import { type Sql, sql } from "../sql.js";
import { cast, iff, isNotNull, NULL, onlyIf } from "../syntax.js";
import { textLiteral } from "../values/literals.js";
import type { RowOperation, Translations } from "./operation.js";

/** How much of a match an operation uses: that there is one, the text of the first, or the texts of all. */
type Use = "existence" | "first" | "all";

function translated(pattern: string | Pattern, use: Use, { dialect, refuse }: Context): Translated {
  const result = translatePattern(
    typeof pattern === "string" ? { source: pattern, flags: "u" } : pattern,
    dialect,
    refuse,
  );
  if (use !== "existence" && dialect.text.regex.prefersLongest && !result.isUnambiguous) {
    refuse("it takes the longest match, and this pattern has a choice of matches");
  }
  if (use !== "existence" && result.repeatsOddly)
    refuse("a group that is optional or repeats can match no text, or can skip a capture that it holds");
  if (use === "all" && result.mayBeEmpty)
    refuse("the pattern can match no text, and SQL moves on from such a match in another way");
  return result;
}

function allMatches(text: Sql, pattern: string | Pattern, context: Context): Sql {
  const { source } = translated(pattern, "all", context);
  return context.dialect.text.regex.extractAll(text, textLiteral(`(${source})`, context.dialect));
}

/** The literal texts and the groups of a replacement, as `String.replace` reads it. */
function piecesOf(replacement: string, groups: number, { refuse }: Context): (string | number)[] {
  return replacement.split(/(\$(?:\d\d?|[$&`'<]))/).flatMap((piece, i): (string | number)[] => {
    if (i % 2 === 0) return [piece];
    const mark = piece.slice(1);
    if (mark === "$" || mark === "&") return [mark === "&" ? 0 : "$"];
    const group = [mark, mark[0]].find((digits) => Number(digits) >= 1 && Number(digits) <= groups);
    if (!/\d/.test(mark) || Number(group) > 8)
      refuse("its replacement may refer only to $& and to $1 up to $8");
    return group === undefined ? [piece] : [Number(group), mark.slice(group.length)];
  });
}

function replaceText(
  text: Sql,
  sought: string,
  given: string,
  which: "first" | "all",
  { dialect }: Context,
): Sql {
  const [old, fresh] = [textLiteral(sought, dialect), textLiteral(given, dialect)];
  if (which === "first") {
    const at = sql`strpos(${text}, ${old})`;
    return iff(
      sql`${at} > 0`,
      sql`substr(${text}, 1, ${at} - 1) || ${fresh} || substr(${text}, ${at} + ${[...sought].length})`,
      text,
    );
  }
  if (sought !== "") return sql`replace(${text}, ${old}, ${fresh})`;
  return iff(
    sql`${text} = ''`,
    fresh,
    sql`${fresh} || ${dialect.lists.join(dialect.text.codePoints(text), fresh)} || ${fresh}`,
  );
}

function replacing(
  which: "first" | "all",
): RowOperation<{ readonly pattern: string | Pattern; readonly replacement: string }> {
  return ([text], context) => {
    const { pattern, replacement } = context.options;
    if (typeof pattern === "string") return replaceText(text.sql, pattern, replacement, which, context);
    const { source, groups } = translated(pattern, which, context);
    return context.dialect.text.regex.replace(
      text.sql,
      source,
      piecesOf(replacement, groups, context),
      which,
    );
  };
}

export const patterns = {
  "str.contains"([text], context) {
    const { dialect, options } = context;
    if (typeof options.pattern === "string")
      return sql`strpos(${text.sql}, ${textLiteral(options.pattern, dialect)}) > 0`;
    return dialect.text.regex.matches(
      text.sql,
      textLiteral(translated(options.pattern, "existence", context).source, dialect),
    );
  },
  "str.find"([text], context) {
    const { dialect, options } = context;
    if (typeof options.pattern === "string") {
      return sql`CAST(nullif(strpos(${text.sql}, ${textLiteral(options.pattern, dialect)}), 0) AS BIGINT) - 1`;
    }
    // Every engine takes the leftmost match, so this is all the text from there on.
    const { source } = translated(options.pattern, "existence", context);
    const { regex } = dialect.text;
    // Where the longest match wins, one lazy quantifier makes it the shortest.
    const toEnd = `((?:${source})(?:.|\\n)*${regex.prefersLongest ? regex.end : ""})`;
    const rest = regex.extract(text.sql, textLiteral(toEnd, dialect), 1);
    return cast(sql`length(${text.sql}) - length(${rest})`, "BIGINT");
  },
  "str.countMatches"([{ sql: text }], context) {
    const { dialect, options } = context;
    if (options.pattern === "") return sql`CAST(length(${text}) AS BIGINT) + 1`;
    if (typeof options.pattern !== "string")
      return cast(dialect.lists.length(allMatches(text, options.pattern, context)), "BIGINT");
    const removed = sql`length(${text}) - length(replace(${text}, ${textLiteral(options.pattern, dialect)}, ''))`;
    return dialect.numbers.quotient(cast(removed, "BIGINT"), sql`${[...options.pattern].length}`);
  },
  "str.extract"([text], context) {
    const { dialect, options } = context;
    const { source, groups } = translated(options.pattern, "first", context);
    if (options.group > groups) return cast(NULL, dialect.types.typeOf("str"));
    return dialect.text.regex.extract(text.sql, textLiteral(`(${source})`, dialect), options.group + 1);
  },
  "str.extractAll": ([text], context) => allMatches(text.sql, context.options.pattern, context),
  "str.split"([{ sql: text }], context) {
    const { dialect, options } = context;
    if (options.by === "") return dialect.text.codePoints(text);
    if (typeof options.by === "string") return dialect.text.split(text, textLiteral(options.by, dialect));
    const { source, looksBack } = translated(options.by, "all", context);
    if (looksBack && dialect.text.regex.splitsAfresh)
      context.refuse("it would match ^ and \\b at the start of every piece");
    const pieces = dialect.text.regex.split(text, textLiteral(source, dialect));
    return onlyIf(isNotNull(text), pieces);
  },
  "str.replace": replacing("first"),
  "str.replaceAll": replacing("all"),
} satisfies Translations;
