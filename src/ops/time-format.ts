import { SchemaError } from "../core/errors.js";

const MONTH_NAMES =
  "jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|may|june?|july?|aug(ust)?|sep(tember)?|oct(ober)?|nov(ember)?|dec(ember)?";
const DAY_NAMES = "(mon|tues|wednes|thurs|fri|satur|sun)day|mon|tue|wed|thu|fri|sat|sun";

/** It never leaves a second digit to the next specifier, or `%Y%m%d` would read `260314` as 4 January 2603. */
const ONE_OR_TWO = "\\d\\d|\\d(?!\\d)";

/** What each specifier matches. A group is named after the part of a time that it holds. */
const SPECIFIERS: Readonly<Record<string, string>> = {
  Y: "(?<Y>\\d{1,4}|[+-]\\d{4,5})",
  y: "(?<y>\\d\\d)",
  m: `(?<m>${ONE_OR_TWO})`,
  b: `(?<b>${MONTH_NAMES})`,
  d: ` ?(?<d>${ONE_OR_TWO})`,
  j: "(?<j>\\d{1,3})",
  a: `(${DAY_NAMES})`,
  H: ` ?(?<H>${ONE_OR_TWO})`,
  I: " ?(?<I>0?[1-9]|1[0-2])",
  p: "(?<p>[ap])m",
  M: `(?<M>${ONE_OR_TWO})`,
  S: `(?<S>${ONE_OR_TWO})`,
  f: "(?<f>\\d+)",
  ".f": "(\\.(?<f>\\d+))?",
  z: "(?<z>z|[+-]\\d\\d(:?\\d\\d)?)",
  "%": "%",
};
const SYNONYMS: Readonly<Record<string, string>> = { B: "b", h: "b", e: "d", A: "a", k: "H", l: "I" };
const SHORTHANDS: Readonly<Record<string, string>> = {
  F: "%Y-%m-%d",
  T: "%H:%M:%S",
  R: "%H:%M",
  D: "%m/%d/%y",
};

/** A strftime format as the source of a regular expression, which `rowwise/helpers/parse-time.ts` reads times with. */
export function patternOfFormat(format: string): string {
  const refuse = (reason: string): never => {
    throw new SchemaError(`the format '${format}' ${reason}`);
  };
  const letters = new Set<string>();
  const pattern = format
    .replace(/%(.)/g, (whole, letter: string) => SHORTHANDS[letter] ?? whole)
    .replace(
      /%[-_:]?(\.?)\d?(.?)|[$()*+.?[\\\]^{|}]/gs,
      (whole, dot: string | undefined, written: string) => {
        if (dot === undefined) return `\\${whole}`;
        const letter = SYNONYMS[written] ?? written;
        const specifier = SPECIFIERS[dot + letter] ?? refuse(`has the unknown specifier '${whole}'`);
        // Only one group may have a name, so of a part that is written twice the first counts.
        if (letters.has(letter)) return specifier.replace(`?<${letter}>`, "");
        letters.add(letter);
        return specifier;
      },
    );
  if (!letters.has("Y") && !letters.has("y")) refuse("needs a year: %Y or %y");
  if (letters.has("I") !== letters.has("p")) refuse("needs %I and %p together");
  return `^${pattern}$`;
}
