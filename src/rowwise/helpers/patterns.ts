import type { Pattern } from "../../ops/parameter.js";

/** Without the flags that would carry a position from one row to the next. */
function toRegExp({ source, flags }: Pattern, extraFlags = ""): RegExp {
  return new RegExp(source, flags.replace(/[gy]/g, "") + extraFlags);
}

export function matcher(pattern: string | Pattern): (text: string) => boolean {
  if (typeof pattern === "string") return (text) => text.includes(pattern);
  const regExp = toRegExp(pattern);
  return (text) => regExp.test(text);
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
