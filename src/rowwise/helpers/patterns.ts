import type { Pattern } from "../../ops/parameter.js";
import { countCodePoints } from "./text.js";

/** Without the flags that would carry a position from one row to the next. */
function toRegExp({ source, flags }: Pattern, extraFlags = ""): RegExp {
  return new RegExp(source, flags.replace(/[gy]/g, "") + extraFlags);
}

export function matcher(pattern: string | Pattern): (text: string) => boolean {
  if (typeof pattern === "string") return (text) => text.includes(pattern);
  const regExp = toRegExp(pattern);
  return (text) => regExp.test(text);
}

/** Gives the place of the first match in code points, or undefined. */
export function finder(pattern: string | Pattern): (text: string) => number | undefined {
  const sought = typeof pattern === "string" ? pattern : toRegExp(pattern);
  return (text) => {
    const at = typeof sought === "string" ? text.indexOf(sought) : text.search(sought);
    return at < 0 ? undefined : countCodePoints(text.slice(0, at));
  };
}

/** Counts matches that do not overlap. */
export function matchCounter(pattern: string | Pattern): (text: string) => number {
  if (pattern === "") return (text) => countCodePoints(text) + 1;
  if (typeof pattern === "string") return (text) => text.split(pattern).length - 1;
  const regExp = toRegExp(pattern, "g");
  return (text) => text.match(regExp)?.length ?? 0;
}

/** Gives a group of the first match, or undefined. Here text is the source of a regular expression. */
export function groupExtractor(
  pattern: string | Pattern,
  group: number,
): (text: string) => string | undefined {
  const regExp = typeof pattern === "string" ? new RegExp(pattern, "u") : toRegExp(pattern);
  return (text) => regExp.exec(text)?.[group];
}

/** After literal text the replacement is literal too. After a RegExp it may refer to groups, as `$1`. */
export function firstReplacer(pattern: string | Pattern, replacement: string): (text: string) => string {
  if (typeof pattern === "string") return (text) => text.replace(pattern, () => replacement);
  const regExp = toRegExp(pattern);
  return (text) => text.replace(regExp, replacement);
}

export function allReplacer(pattern: string | Pattern, replacement: string): (text: string) => string {
  // The empty text lies between code points, never inside a surrogate pair.
  if (pattern === "") return (text) => text.replace(/(?:)/gu, () => replacement);
  if (typeof pattern === "string") return (text) => text.replaceAll(pattern, () => replacement);
  const regExp = toRegExp(pattern, "g");
  return (text) => text.replace(regExp, replacement);
}
