import type { Pattern } from "../../ops/parameter.js";

function everywhere({ source, flags }: Pattern): RegExp {
  return new RegExp(source, `${flags.replace(/[gy]/g, "")}g`);
}

/** The empty text splits into code points. Unlike `String.split`, a RegExp's groups are not among the pieces. */
export function splitter(by: string | Pattern): (text: string) => string[] {
  if (by === "") return (text) => [...text];
  if (typeof by === "string") return (text) => text.split(by);
  const regExp = everywhere(by);
  return (text) => {
    const pieces: string[] = [];
    let start = 0;
    for (const { 0: match, index } of text.matchAll(regExp)) {
      // A match of nothing parts two characters, and makes no empty piece.
      if (match === "" && (index === start || index === text.length)) continue;
      pieces.push(text.slice(start, index));
      start = index + match.length;
    }
    pieces.push(text.slice(start));
    return pieces;
  };
}

/** Every whole match, from left to right. As in `str.extract`, text is the source of a RegExp. */
export function allExtractor(pattern: string | Pattern): (text: string) => string[] {
  const regExp = everywhere(typeof pattern === "string" ? { source: pattern, flags: "u" } : pattern);
  return (text) => text.match(regExp) ?? [];
}
