/** The items that occur more than once, in the order in which they first repeat. */
export function repeated<Item>(items: Iterable<Item>): Set<Item> {
  const seen = new Set<Item>();
  const repeats = new Set<Item>();
  for (const item of items) (seen.has(item) ? repeats : seen).add(item);
  return repeats;
}
