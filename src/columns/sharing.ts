/**
 * Whether to go on looking texts up, to give repeats one code. In a large dictionary that is slow, and pays only if
 * more than one text in sixteen has been a repeat.
 */
export function sharingPays(distinct: number, seen: number): boolean {
  return distinct < 1 << 18 || (distinct < 1 << 21 && distinct * 16 < seen * 15);
}
