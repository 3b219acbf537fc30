import { type Bytes, signed, unsigned } from "./encoding.js";

// The instructions that we use, named after the specification's. Integers are signed unless a name ends in U.
// Each takes the code of its operands.

export type Instruction = (...operands: Bytes[]) => Bytes;

/** Reads or writes memory at `base + offset`. */
type Access = (base: number, offset: Bytes, ...value: Bytes[]) => Bytes;

const SIMD_PREFIX = 0xfd;
const ANY_ALIGNMENT = 0;

const scalar =
  (...opcode: number[]): Instruction =>
  (...operands) =>
    operands.flat().concat(opcode);

const simd = (opcode: number, ...immediates: number[]): Instruction =>
  scalar(SIMD_PREFIX, ...unsigned(opcode), ...immediates);

const access =
  (instruction: Instruction, ...lane: number[]): Access =>
  (base, ...operands) =>
    instruction(...operands).concat(ANY_ALIGNMENT, unsigned(base), lane);

/** `(ifTrue, ifFalse, test)` */
export const select = scalar(0x1b);

export const i32 = {
  const: (value: number): Bytes => [0x41, ...signed(value)],
  load: access(scalar(0x28)),
  load8U: access(scalar(0x2d)),
  store: access(scalar(0x36)),
  eqz: scalar(0x45),
  lt: scalar(0x48),
  ltU: scalar(0x49),
  geU: scalar(0x4f),
  ctz: scalar(0x68),
  popcnt: scalar(0x69),
  add: scalar(0x6a),
  sub: scalar(0x6b),
  mul: scalar(0x6c),
  and: scalar(0x71),
  or: scalar(0x72),
  shl: scalar(0x74),
  shrU: scalar(0x76),
  wrap: scalar(0xa7),
};

export const i64 = {
  const: (value: number): Bytes => [0x42, ...signed(value)],
  load: access(scalar(0x29)),
  store: access(scalar(0x37)),
  ne: scalar(0x52),
  mul: scalar(0x7e),
  xor: scalar(0x85),
  shrU: scalar(0x88),
};

export const v128 = {
  const: ({ buffer }: ArrayBufferView): Bytes => simd(0x0c, ...new Uint8Array(buffer))(),
  load: access(simd(0x00)),
  load32Zero: access(simd(0x5c)),
  store: access(simd(0x0b)),
  /** Replaces one byte of a vector. */
  load8Lane: (lane: number): Access => access(simd(0x54), lane),
  store32Lane: access(simd(0x5a), 0),
  not: simd(0x4d),
  and: simd(0x4e),
  or: simd(0x50),
  xor: simd(0x51),
  bitselect: simd(0x52),
  anyTrue: simd(0x53),
};

export const i8x16 = {
  /** The bytes of the first vector at the places that the second gives. */
  swizzle: simd(0x0e),
  ne: simd(0x24),
  neg: simd(0x61),
  bitmask: simd(0x64),
  narrow: simd(0x65),
};

export const i16x8 = {
  narrow: simd(0x85),
  extendLowU: simd(0x89),
};

export const i32x4 = {
  /** Picks four lanes of the eight that two vectors have. */
  shuffle: (...lanes: number[]): Instruction =>
    simd(0x0d, ...lanes.flatMap((lane) => [0, 1, 2, 3].map((byte) => 4 * lane + byte))),
  splat: simd(0x11),
  first: simd(0x1b, 0),
  eq: simd(0x37),
  ne: simd(0x38),
  lt: simd(0x39),
  gt: simd(0x3b),
  le: simd(0x3d),
  ge: simd(0x3f),
  bitmask: simd(0xa4),
  abs: simd(0xa0),
  neg: simd(0xa1),
  extendLowU: simd(0xa9),
  shrU: simd(0xad),
  add: simd(0xae),
  sub: simd(0xb1),
  mul: simd(0xb5),
  max: simd(0xb8),
};

export const i64x2 = {
  extendLow: simd(0xc7),
  extendHigh: simd(0xc8),
  add: simd(0xce),
  sub: simd(0xd1),
  mul: simd(0xd5),
  eq: simd(0xd6),
  ne: simd(0xd7),
  lt: simd(0xd8),
  gt: simd(0xd9),
  le: simd(0xda),
  ge: simd(0xdb),
};

export const f64x2 = {
  eq: simd(0x47),
  ne: simd(0x48),
  lt: simd(0x49),
  gt: simd(0x4a),
  le: simd(0x4b),
  ge: simd(0x4c),
  ceil: simd(0x74),
  floor: simd(0x75),
  trunc: simd(0x7a),
  abs: simd(0xec),
  neg: simd(0xed),
  sqrt: simd(0xef),
  add: simd(0xf0),
  sub: simd(0xf1),
  mul: simd(0xf2),
  div: simd(0xf3),
  min: simd(0xf4),
  max: simd(0xf5),
  convertLow: simd(0xfe),
};

export const fourInts = (value: number): Bytes => v128.const(new Int32Array(4).fill(value));
export const twoFloats = (value: number): Bytes => v128.const(new Float64Array(2).fill(value));
