/** Varies by process, so that no fixed set of keys is slow. It places keys in tables and never shows in a result. */
export const TABLE_SEED = (Math.random() * 2 ** 32) | 0;

/** Hashes two words. Tables use the top bits, which depend on every bit of the key. */
export function hashPair(low: number, high: number, seed: number): number {
  const hash = (Math.imul(low ^ seed, 0x9e3779b1) + high) | 0;
  return Math.imul(hash ^ (hash >>> 15), 0x85ebca6b);
}

/** Spreads each bit over the whole word, and never maps two words to one (MurmurHash3's finaliser). */
export function avalanche(word: number): number {
  let hash = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}

export function hashText(text: string, seed: number): number {
  let hash = seed;
  for (let i = 0; i < text.length; i += 2) {
    const pair = text.charCodeAt(i) | (i + 1 < text.length ? text.charCodeAt(i + 1) << 16 : 0);
    hash = Math.imul(hash ^ pair, 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  return avalanche(hash ^ text.length);
}

/** How many bits it takes to number `count` things. */
export function bitsFor(count: number): number {
  return count <= 1 ? 0 : 32 - Math.clz32(count - 1);
}
