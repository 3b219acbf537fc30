/** Gives evenly spread numbers from 0 up to, but not including, 1. */
export type Random = () => number;

/** Scrambles 32 bits, so that near inputs give unrelated outputs. No two inputs give one output. */
export function scramble(bits: number): number {
  bits = Math.imul(bits ^ (bits >>> 16), 0x85eb_ca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2_ae35);
  return bits ^ (bits >>> 16);
}

export function hashText(text: string): number {
  let hash = 0x811c_9dc5 | 0;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x0100_0193);
  return scramble(hash);
}

/** The same seed always gives the same numbers, each with 53 random bits. */
export function seeded(seed: string): Random {
  const state = Int32Array.of(hashText(seed));
  const bits = (): number => scramble((state[0] += 0x9e37_79b9) | 0);
  return () => ((bits() >>> 11) * 2 ** 32 + (bits() >>> 0)) / 2 ** 53;
}

/** Gives whole numbers from `least` to `most`, both included. */
export type Dice = (least: number, most: number) => number;

/** Seeded as `seeded` is, and twice as quick, since it draws 32 bits. */
export function dice(seed: string): Dice {
  const state = Int32Array.of(hashText(seed));
  return (least, most) =>
    least + Math.floor(((scramble((state[0] += 0x9e37_79b9) | 0) >>> 0) / 2 ** 32) * (most - least + 1));
}
