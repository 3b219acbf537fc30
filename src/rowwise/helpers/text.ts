const SURROGATE = /[\ud800-\udfff]/;
const SPACE = /\p{White_Space}/u;

export function countCodePoints(text: string): number {
  return SURROGATE.test(text) ? [...text].length : text.length;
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

/** Trims Unicode's white space. JavaScript's own `trim` keeps U+0085 and drops U+FEFF. */
export function trimSpace(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && SPACE.test(text[start])) start++;
  while (end > start && SPACE.test(text[end - 1])) end--;
  return text.slice(start, end);
}

export function joinPresent(texts: readonly (string | null)[], separator: string): string {
  return texts.filter((text) => text !== null).join(separator);
}
