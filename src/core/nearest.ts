/** Longer names are compared by their start, so that a suggestion is always quick. */
const COMPARED_LENGTH = 64;

/** The candidate that is fewest edits from `name`, ignoring letter case. */
export function nearestName(name: string, candidates: Iterable<string>): string | undefined {
  const comparable = (text: string): string => text.slice(0, COMPARED_LENGTH).toLowerCase();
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
  return nearest === undefined ? "" : `; did you mean '${nearest}'?`;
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
