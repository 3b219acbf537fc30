/** Longer names are compared by their start, so that a suggestion is always quick. */
const COMPARED_LENGTH = 64;

/** With a greater share of its letters changed, a name is another word and no slip. */
const MOST_CHANGED = 0.6;

const comparable = (text: string): string => text.slice(0, COMPARED_LENGTH).toLowerCase();

/** The candidate that is fewest edits from `name`, ignoring letter case. */
export function nearestName(name: string, candidates: Iterable<string>): string | undefined {
  let nearest: string | undefined;
  let fewestEdits = Infinity;
  for (const candidate of candidates) {
    const edits = editDistance(comparable(name), comparable(candidate));
    if (edits < fewestEdits) [nearest, fewestEdits] = [candidate, edits];
  }
  return nearest;
}

/** The end of a message that suggests the nearest candidate. It is empty when there are none. */
export function didYouMean(name: string, candidates: Iterable<string>): string {
  const nearest = nearestName(name, candidates);
  if (nearest === undefined) return "";
  const [a, b] = [name, nearest].map(comparable);
  const isAlike = editDistance(a, b) <= Math.max(a.length, b.length) * MOST_CHANGED;
  return isAlike ? `; did you mean '${nearest}'?` : `; the nearest is '${nearest}'`;
}

function editDistance(a: string, b: string): number {
  let above = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const row = [i + 1];
    for (let j = 0; j < b.length; j++) {
      row.push(Math.min(row[j] + 1, above[j + 1] + 1, above[j] + (a[i] === b[j] ? 0 : 1)));
    }
    above = row;
  }
  return above[b.length];
}
