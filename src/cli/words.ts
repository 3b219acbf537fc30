/** A count and its noun: `1 row`, `1,461 rows`. */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;
}

export function clipped(text: string, longest: number): string {
  return text.length > longest ? `${text.slice(0, longest)}…` : text;
}

/** The first `most` items, and how many are left: `a, b and 3 more`. */
export function listed(items: readonly string[], most: number): string {
  const more = items.length > most ? ` and ${(items.length - most).toLocaleString("en-US")} more` : "";
  return items.slice(0, most).join(", ") + more;
}
