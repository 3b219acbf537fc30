import type { Bytes } from "../wasm/encoding.js";
import { f64x2, fourInts, i32x4, i64x2, type Instruction, twoFloats, v128 } from "../wasm/instructions.js";
import type { Routine } from "../wasm/routine.js";
import { NotVectorisable } from "./refusal.js";

/** Four rows of one value: one vector of 32-bit lanes, or two of 64-bit lanes. */
export type Vectors = readonly Bytes[];

/** What a JavaScript value is in each of four rows. */
export type Lanes =
  /** 0 or 1, held as a mask of no bits or all. */
  | { readonly kind: "flag"; readonly vectors: Vectors }
  | { readonly kind: "int32"; readonly vectors: Vectors }
  | Floats
  /** A bigint that fits 64 bits, or only the low bits of one that may not. */
  | { readonly kind: "bigint" | "low bits"; readonly vectors: Vectors };

/** Any number. */
export interface Floats {
  readonly kind: "float";
  readonly vectors: Vectors;
  /** What `| 0` makes of it, where that is known without converting. */
  readonly wrapped?: Vectors;
  /** Whether it is a quotient of two int32s, perhaps rounded. */
  readonly isQuotient?: boolean;
}

export const isInt32 = ({ kind }: Lanes): boolean => kind === "int32" || kind === "flag";
export const isBigint = ({ kind }: Lanes): boolean => kind === "bigint" || kind === "low bits";

const LOW_WORDS = i32x4.shuffle(0, 2, 4, 6);
const UPPER_HALF = i32x4.shuffle(2, 3, 2, 3);

/** Writes instructions on lanes, and JavaScript's conversions. The host's compiler drops whatever goes unused. */
export class LaneWriter {
  readonly #routine: Routine;

  constructor(routine: Routine) {
    this.#routine = routine;
  }

  /** Applies an instruction to each vector of its operands, which have the same width. */
  map(instruction: Instruction, ...operands: Vectors[]): Vectors {
    return operands[0].map((_, i) => this.name(instruction(...operands.map((vectors) => vectors[i]))));
  }

  name(vector: Bytes): Bytes {
    return this.#routine.let("v128", vector);
  }

  floats(value: Lanes): Vectors {
    if (value.kind === "float") return value.vectors;
    const [ints] = this.int32s(value);
    return this.map(f64x2.convertLow, [ints, UPPER_HALF(ints, ints)]);
  }

  /** As `value | 0`. */
  int32s(value: Lanes): Vectors {
    if (value.kind === "int32") return value.vectors;
    if (value.kind === "flag") return this.map(i32x4.neg, this.resize(value.vectors, 1));
    if (value.kind !== "float") throw new NotVectorisable("a bigint as a number");
    if (value.wrapped) return value.wrapped;
    const wholes = this.map(f64x2.trunc, value.vectors);
    return this.resize(this.map(intoLowWord, value.isQuotient ? wholes : this.map(moduloWord, wholes)), 1);
  }

  bigints(value: Lanes): Vectors {
    if (value.kind !== "bigint") throw new NotVectorisable("a bigint that may pass 64 bits");
    return value.vectors;
  }

  lowBits(value: Lanes): Vectors {
    return value.kind === "low bits" ? value.vectors : this.bigints(value);
  }

  /** A mask of the rows in which the value is truthy. */
  mask(value: Lanes): Vectors {
    if (value.kind === "flag") return value.vectors;
    if (value.kind !== "int32") throw new NotVectorisable("a float or a bigint as a condition");
    return this.map(i32x4.ne, value.vectors, [fourInts(0)]);
  }

  /** Masks or 32-bit integers, in one vector or in two. */
  resize(vectors: Vectors, count: number): Vectors {
    if (vectors.length === count) return vectors;
    const [low] = vectors;
    const resized = count === 1 ? [LOW_WORDS(...vectors)] : [i64x2.extendLow(low), i64x2.extendHigh(low)];
    return resized.map((vector) => this.name(vector));
  }

  /** Picks by a mask of either width. */
  select(mask: Vectors, ifSet: Vectors, ifClear: Vectors): Vectors {
    return this.map(v128.bitselect, ifSet, ifClear, this.resize(mask, ifSet.length));
  }
}

/** Adding this to a whole float below 2^51 leaves it in the low word. Infinity and 0 / 0 leave 0 there. */
const intoLowWord: Instruction = (whole) => f64x2.add(whole, twoFloats(2 ** 52 + 2 ** 51));

/** A whole float modulo 2^32, or 0 if it is not finite. */
const moduloWord: Instruction = (whole) => {
  const above = f64x2.mul(f64x2.floor(f64x2.mul(whole, twoFloats(2 ** -32))), twoFloats(2 ** 32));
  const remainder = f64x2.sub(whole, above);
  return v128.and(remainder, f64x2.eq(remainder, remainder));
};
