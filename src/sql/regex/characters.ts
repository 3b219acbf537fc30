// The characters that one part of a pattern matches. JavaScript's own engine is asked, so `\w`, `.`, `\p{…}` and the
// flag `i` mean in SQL just what they mean here.

/** From the first code point to the last. */
export type Range = readonly [first: number, last: number];

export const LAST_UNIT = 0xffff;
export const LAST_CODE_POINT = 0x10_ffff;

const isSurrogate = (point: number): boolean => point >= 0xd800 && point <= 0xdfff;

/** Small enough that no run of matches overflows the engine's stack. */
const BLOCK = 0x800;

const known = new Map<string, readonly Range[]>();
const MOST_REMEMBERED = 1000;

/** In order, and with no surrogates at their ends. With the flag `u` they reach past U+FFFF. */
export function rangesOf(atom: string, flags: string): readonly Range[] {
  const key = `${flags}/${atom}`;
  if (known.size > MOST_REMEMBERED) known.clear();
  if (!known.has(key)) known.set(key, search(new RegExp(`(?:${atom})+`, `${flags}g`)));
  return known.get(key)!;
}

function search(runs: RegExp): Range[] {
  const ranges: [number, number][] = [];
  for (let start = 0; start <= (runs.unicode ? LAST_CODE_POINT : LAST_UNIT); start += BLOCK) {
    if (isSurrogate(start)) continue;
    const width = start > LAST_UNIT ? 2 : 1;
    const block = String.fromCodePoint(...Array.from({ length: BLOCK }, (_, i) => start + i));
    for (const { 0: run, index } of block.matchAll(runs)) {
      const [first, previous] = [start + index / width, ranges.at(-1)];
      const last = first + run.length / width - 1;
      if (previous !== undefined && after(previous[1]) === first) previous[1] = last;
      else ranges.push([first, last]);
    }
  }
  return ranges;
}

const after = (point: number): number => (isSurrogate(point + 1) ? 0xe000 : point + 1);
const before = (point: number): number => (isSurrogate(point - 1) ? 0xd7ff : point - 1);

export function complementOf(ranges: readonly Range[]): Range[] {
  const gaps = [...ranges, [LAST_CODE_POINT + 1, 0]].map(([first], i): Range => [
    i === 0 ? 0 : after(ranges[i - 1][1]),
    before(first),
  ]);
  return gaps.filter(([first, last]) => first <= last);
}

export function overlap(a: readonly Range[], b: readonly Range[]): boolean {
  return a.some(([first, last]) => b.some((other) => first <= other[1] && other[0] <= last));
}
