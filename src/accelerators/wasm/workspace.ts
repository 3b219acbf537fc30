import { hostAllowsCode } from "../../codegen/instantiate.js";
import type { ArrayType } from "../../columns/column.js";
import { fourInts, v128 } from "./instructions.js";
import { link, Routine, type Run } from "./routine.js";

// WebAssembly sees only its own memory, so columns pass through it a block at a time, within the cache.

/** A multiple of 64, and no power of two, so that the arrays of a block do not share cache sets. */
export const BLOCK_ROWS = 4032;

export const SLOTS = 64;
const SLOT_BYTES = BLOCK_ROWS * 8;
export const PAGE_BYTES = 1 << 16;

/** Long arrays start 16 bytes into a page, and some processors copy ten times slower from 16 bytes short of that. */
const FIRST_SLOT = 16;

/** Where a slot starts. Each holds one array of a block, and is any routine's to overwrite. */
export const slotAt = (slot: number): number => FIRST_SLOT + slot * SLOT_BYTES;

let memory: WebAssembly.Memory | null | undefined;

/** The memory, or null where the host forbids generated code, or cannot give WebAssembly with SIMD. */
export function workspace(): WebAssembly.Memory | null {
  return memory === undefined ? (memory = open()) : memory;
}

function open(): WebAssembly.Memory | null {
  // A page that has refused `new Function` would report a second violation.
  if (!hostAllowsCode()) return null;
  try {
    const opened = new WebAssembly.Memory({ initial: Math.ceil(slotAt(SLOTS) / PAGE_BYTES) });
    link(new Routine(0).compile(v128.anyTrue(fourInts(0))), opened);
    return opened;
  } catch {
    return null;
  }
}

/** A routine that is compiled on first use. There is none for less than a block of rows, or with no workspace. */
export function blockRoutine(compile: () => WebAssembly.Module): (rows: number) => Run | undefined {
  let run: Run | undefined;
  return (rows) => (rows >= BLOCK_ROWS && workspace() ? (run ??= link(compile(), memory!)) : undefined);
}

export function viewOf<Values>(Type: ArrayType<Values>, slot: number, length = BLOCK_ROWS): Values {
  return new Type(memory!.buffer, slotAt(slot), length);
}

export function forEachBlock(length: number, visit: (start: number, end: number) => void): void {
  for (let start = 0; start < length; start += BLOCK_ROWS) visit(start, Math.min(start + BLOCK_ROWS, length));
}
