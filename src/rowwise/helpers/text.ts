const SURROGATE = /[\ud800-\udfff]/;
const SPACE = /\p{White_Space}/u;

export function countCodePoints(text: string): number {
  return SURROGATE.test(text) ? [...text].length : text.length;
}

/** In UTF-8. A lone surrogate counts as the three bytes of the character that would replace it. */
export function countBytes(text: string): number {
  let bytes = 0;
  for (let at = 0; at < text.length; at++) {
    const point = text.codePointAt(at)!;
    bytes += point < 0x80 ? 1 : point < 0x800 ? 2 : point < 0x1_0000 ? 3 : 4;
    if (point >= 0x1_0000) at++;
  }
  return bytes;
}

/** Slices by code point. A negative offset counts from the end, and null takes all the rest. */
export function slicer(offset: number, length: number | null): (text: string) => string {
  return (text) => {
    const points = SURROGATE.test(text) ? [...text] : text;
    const start = offset < 0 ? points.length + offset : offset;
    const part = points.slice(Math.max(start, 0), length === null ? undefined : Math.max(start + length, 0));
    return typeof part === "string" ? part : part.join("");
  };
}

/** A negative `n` gives all but the last `-n` code points. */
export function headTaker(n: number): (text: string) => string {
  return (text) => (SURROGATE.test(text) ? [...text].slice(0, n).join("") : text.slice(0, n));
}

/** A negative `n` gives all but the first `-n` code points. */
export function tailTaker(n: number): (text: string) => string {
  return slicer(-n, n === 0 ? 0 : null);
}

/** Trims Unicode's white space. JavaScript's own `trim` keeps U+0085 and drops U+FEFF. */
export function trimSpace(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && SPACE.test(text[start])) start++;
  while (end > start && SPACE.test(text[end - 1])) end--;
  return text.slice(start, end);
}

/** Strips any of these code points, or white space, from the ends that are asked for. */
function stripper(characters: string | null, atStart: boolean, atEnd: boolean): (text: string) => string {
  const set = new Set(characters);
  const isStripped = (point: string): boolean => (characters === null ? SPACE.test(point) : set.has(point));
  return (text) => {
    const points = SURROGATE.test(text) ? [...text] : text;
    let start = 0;
    let end = points.length;
    while (atStart && start < end && isStripped(points[start])) start++;
    while (atEnd && end > start && isStripped(points[end - 1])) end--;
    const part = points.slice(start, end);
    return typeof part === "string" ? part : part.join("");
  };
}

export function bothEndsStripper(characters: string | null): (text: string) => string {
  return stripper(characters, true, true);
}

export function startStripper(characters: string | null): (text: string) => string {
  return stripper(characters, true, false);
}

export function endStripper(characters: string | null): (text: string) => string {
  return stripper(characters, false, true);
}

export function stripPrefix(text: string, prefix: string): string {
  return text.startsWith(prefix) ? text.slice(prefix.length) : text;
}

export function stripSuffix(text: string, suffix: string): string {
  return text.endsWith(suffix) ? text.slice(0, text.length - suffix.length) : text;
}

function padding(text: string, length: number, fill: string): string {
  return fill.repeat(Math.max(length - countCodePoints(text), 0));
}

export function startPadder(length: number, fill: string): (text: string) => string {
  return (text) => padding(text, length, fill) + text;
}

export function endPadder(length: number, fill: string): (text: string) => string {
  return (text) => text + padding(text, length, fill);
}

/** The zeros go after a sign. */
export function zeroFiller(length: number): (text: string) => string {
  return (text) => {
    const signLength = text.startsWith("-") || text.startsWith("+") ? 1 : 0;
    return text.slice(0, signLength) + padding(text, length, "0") + text.slice(signLength);
  };
}

/** A word starts after anything that is no letter, as in Python and Polars: `o'neil` gives `O'Neil`. */
export function toTitleCase(text: string): string {
  return text.toLowerCase().replace(/(?<!\p{Alphabetic})\p{Alphabetic}/gu, (first) => first.toUpperCase());
}

/** By what a reader takes for characters, so that an accent stays on its letter and a flag stays whole. */
export function textReverser(): (text: string) => string {
  let segmenter: Intl.Segmenter | undefined;
  return (text) => {
    // Below U+0300 only a carriage return joins another code point.
    if (!/\r|[\u0300-\uffff]/.test(text)) return [...text].reverse().join("");
    const segments = (segmenter ??= new Intl.Segmenter("en")).segment(text);
    return Array.from(segments, ({ segment }) => segment)
      .reverse()
      .join("");
  };
}

export function joinPresent(texts: readonly (string | null)[], separator: string): string {
  return texts.filter((text) => text !== null).join(separator);
}
