import type { Context } from "../expressions/context.js";
import { ownSource } from "../regex/translate.js";
import { type Sql, sql } from "../sql.js";
import { iff } from "../syntax.js";
import { textLiteral } from "../values/literals.js";
import { matches } from "./numerals.js";

// SQL changes each code point for one other. Unicode has a few that become several, and one that depends on its neighbours.

/** No later code point has a case. */
const LAST_CASED = 0x1_e943;

const known = new Map<"upper" | "lower", ReadonlyMap<string, string>>();

/** Each code point that a change of case alters, and what it becomes. */
export function caseChanges(to: "upper" | "lower"): ReadonlyMap<string, string> {
  if (!known.has(to)) {
    const changes = new Map<string, string>();
    for (let point = 0; point <= LAST_CASED; point++) {
      const letter = String.fromCodePoint(point);
      const changed = to === "upper" ? letter.toUpperCase() : letter.toLowerCase();
      if (changed !== letter) changes.set(letter, changed);
    }
    known.set(to, changes);
  }
  return known.get(to)!;
}

export const isOneCodePoint = (text: string): boolean => [...text].length === 1;

export function upperCase(text: Sql, { dialect, share, variable }: Context): Sql {
  const growing = [...caseChanges("upper")].filter(([, upper]) => !isOneCodePoint(upper));
  const letters = growing.map(([letter]) => letter).join("");
  const uppers = textLiteral(["", ...growing.map(([, upper]) => upper)].join(","), dialect);
  const grown = dialect.types.mapList(
    dialect.text.codePoints(text),
    variable(),
    (letter) =>
      sql`coalesce(nullif(split_part(${uppers}, ',', strpos(${textLiteral(letters, dialect)}, ${letter}) + 1), ''), ${letter})`,
  );
  const spelt = iff(
    matches(text, new RegExp(`[${letters}]`), dialect),
    dialect.lists.join(grown, sql`''`),
    text,
  );
  return dialect.text.changeCase(share(spelt), "upper");
}

/** A sigma that ends a word, with what stands on each side of it. */
const FINAL_SIGMA =
  /([^\P{Cased}\p{Case_Ignorable}]\p{Case_Ignorable}*)Σ(\p{Case_Ignorable}*(?:$|[^\p{Cased}\p{Case_Ignorable}]))/u;

export function lowerCase(text: Sql, { dialect, share }: Context): Sql {
  const literal = (letters: string): Sql => textLiteral(letters, dialect);
  const withSigmas = dialect.text.regex.replace(text, ownSource(FINAL_SIGMA, dialect), [1, "ς", 2], "all");
  const spelt = iff(sql`strpos(${text}, ${literal("Σ")}) > 0`, withSigmas, text);
  return dialect.text.changeCase(
    share(sql`replace(${spelt}, ${literal("İ")}, ${literal("İ".toLowerCase())})`),
    "lower",
  );
}
