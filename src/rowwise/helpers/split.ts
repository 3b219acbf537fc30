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

/** Every whole match, from left to right. They do not overlap. */
export function allExtractor(pattern: string | Pattern): (text: string) => string[] {
  if (pattern === "") return (text) => [...text, ""].fill("");
  if (typeof pattern === "string") return (text) => text.split(pattern).slice(1).fill(pattern);
  const regExp = everywhere(pattern);
  return (text) => text.match(regExp) ?? [];
}
