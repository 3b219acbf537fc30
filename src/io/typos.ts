/** Longer texts are not compared, so that a suggestion is always quick. */
const LONGEST = 200;

/** In a shorter word, one other letter makes another word. */
const SHORTEST_MISTYPED = 3;

/** Suggests a candidate only if `text` looks like a slip for it. A new word is not a misspelling of an old one. */
export function typoHint(text: string, candidates: readonly string[]): string {
  if (text.length > LONGEST) return "";
  const typed = folded(text);
  const meant =
    candidates.find((candidate) => typed !== "" && folded(candidate) === typed) ??
    candidates.find((candidate) => isOneSlip(typed, folded(candidate)));
  return meant === undefined ? "" : `; did you mean '${meant}'?`;
}

/** Only the letters and digits, without case or accents. */
export function folded(text: string): string {
  return text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");
}

/** Whether one letter was added, dropped or changed, or two neighbours were swapped. */
function isOneSlip(a: string, b: string): boolean {
  if (Math.max(a.length, b.length) < SHORTEST_MISTYPED) return false;
  let start = 0;
  while (start < a.length && a[start] === b[start]) start++;
  const [restA, restB] = [a.slice(start), b.slice(start)];
  const [tailA, tailB] = [restA.slice(1), restB.slice(1)];
  const isSwap = restA[1] + restA[0] + restA.slice(2) === restB;
  return tailA === tailB || tailA === restB || restA === tailB || isSwap;
}
