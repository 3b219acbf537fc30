// `BigInt()` and `Number()` call into V8's runtime for anything past 32 bits, so these go by 32-bit words.

const cell = /* @__PURE__ */ new BigInt64Array(1);
const words = /* @__PURE__ */ (() => new Int32Array(cell.buffer))();

/** It never throws, whatever the slot of a null holds. */
export function toWide(integer: number): bigint {
  const high = BigInt(Math.floor(integer / 2 ** 32) | 0);
  return BigInt.asIntN(64, BigInt.asIntN(64, high * 0x1_0000_0000n) + BigInt(integer >>> 0));
}

/** The nearest float, which is exact for a safe integer. */
export function fromWide(integer: bigint): number {
  cell[0] = integer;
  return words[1] * 2 ** 32 + (words[0] >>> 0);
}

/** 1 where truncating a quotient has rounded it up. A branch here would put the result on the heap. */
function roundedUp(remainder: bigint, divisor: bigint): bigint {
  return BigInt(+(remainder !== 0n) & (+(remainder < 0n) ^ +(divisor < 0n)));
}

export function floorDivWide(a: bigint, b: bigint): bigint {
  const quotient = a / b;
  const remainder = a - quotient * b;
  return quotient - roundedUp(remainder, b);
}

export function modWide(a: bigint, b: bigint): bigint {
  const remainder = a % b;
  return remainder + b * roundedUp(remainder, b);
}
