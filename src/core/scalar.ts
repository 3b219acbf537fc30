/** An exact integer: a `number` while it is a safe integer, and a `bigint` only beyond that. */
export type Integer = number | bigint;

/**
 * One value inside the library. An i64 or u32 is an `Integer`, a date counts days and a datetime
 * microseconds from 1970-01-01 UTC, a duration microseconds and a decimal units of its last digit,
 * and an enum is its position in the dtype's list.
 */
export type Scalar = number | bigint | string | boolean | null | StructScalar | ListScalar;

export type StructScalar = ReadonlyMap<string, Scalar>;

export type ListScalar = readonly Scalar[];

export const I64_MIN = -0x8000_0000_0000_0000n;
export const I64_MAX = 0x7fff_ffff_ffff_ffffn;
export const U32_MAX = 0xffff_ffff;

export function fitsI64(value: bigint): boolean {
  return BigInt.asIntN(64, value) === value;
}

export function toInteger(value: bigint): Integer {
  const rounded = Number(value);
  return Number.isSafeInteger(rounded) ? rounded : value;
}

export const PAST_SAFE = "is past 2^53, so a number cannot hold it exactly";
