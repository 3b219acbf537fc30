// One 64-bit cell, seen whole and as two words. Passing a value through it is several times quicker
// than `BigInt()` or `Number()`, which call into the runtime. It also never throws, whatever a null's slot holds.
const cell = /* @__PURE__ */ new BigInt64Array(1);
const words = /* @__PURE__ */ (() => new Int32Array(cell.buffer))();

export function toWide(integer: number): bigint {
  words[0] = integer;
  words[1] = Math.floor(integer / 2 ** 32);
  return cell[0];
}

/** The nearest float, which is exact for a safe integer. */
export function fromWide(integer: bigint): number {
  cell[0] = integer;
  return words[1] * 2 ** 32 + (words[0] >>> 0);
}

export function floorDivWide(a: bigint, b: bigint): bigint {
  const quotient = a / b;
  const remainder = a - quotient * b;
  return remainder !== 0n && (remainder ^ b) < 0n ? quotient - 1n : quotient;
}

export function modWide(a: bigint, b: bigint): bigint {
  const remainder = a % b;
  return remainder !== 0n && (remainder ^ b) < 0n ? remainder + b : remainder;
}
