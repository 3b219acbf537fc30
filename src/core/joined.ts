/** The lists' items, end to end. V8's own `flat` and `flatMap` take many times as long on a few short lists. */
export function joined<Item>(lists: readonly (readonly Item[])[]): Item[] {
  const all: Item[] = [];
  for (const list of lists) for (const item of list) all.push(item);
  return all;
}
