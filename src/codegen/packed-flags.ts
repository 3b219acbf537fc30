import { type Code, js } from "../ops/template/code.js";
import type { Layout } from "./layout.js";
import type { Unit } from "./unit.js";

// Bools and validities take a byte a row, so a 32-bit word holds four rows. Logic that uses only
// bitwise operators computes all four at once.

export const ROWS_PER_WORD = 4;

/** True in each row of a word. */
export const PACKED_TRUE: Code = js`0x01010101`;

export function canPack({ inputs, steps }: Layout): boolean {
  return (
    inputs.every(({ form, access }) => form === "bool" && access === "direct") &&
    steps.every(({ implementation }) => implementation.isBitwise)
  );
}

/** A DataView, since a slice of a column may start at any byte. */
function wordsOf(unit: Unit, bytes: Code): Code {
  return unit.hoist(js`new DataView(${bytes}.buffer, ${bytes}.byteOffset, length)`);
}

export function readPacked(unit: Unit, bytes: Code): Code {
  return js`${wordsOf(unit, bytes)}.getInt32(row, true)`;
}

export function writePacked(unit: Unit, bytes: Code, word: Code): Code {
  return js`${wordsOf(unit, bytes)}.setInt32(row, ${word}, true);`;
}
