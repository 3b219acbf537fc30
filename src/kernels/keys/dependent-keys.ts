import type { Column } from "../../columns/column.js";
import { asFlat } from "../../columns/flat.js";
import { scratchInts } from "../../columns/scratch.js";
import type { Codes } from "./codes.js";

/**
 * Leaves out the keys that hold the same wherever `lead` does, as a customer's name and address do beside their id.
 * Such a key parts no group, and so need not be hashed. Any other key mostly shows within a few rows that it does.
 */
export function withoutDependents(lead: Codes, keys: readonly Column[]): Column[] {
  const firsts = scratchInts(lead.span).fill(-1);
  return keys.filter((key) => {
    const values = key.validity === null ? asFlat(key)?.values : undefined;
    return values === undefined || !isSettledBy(lead.values, values, firsts);
  });
}

/** @param firsts the first row of each code, as far as it is known */
function isSettledBy(codes: Int32Array, values: ArrayLike<number | bigint>, firsts: Int32Array): boolean {
  for (let row = 0; row < codes.length; row++) {
    const first = firsts[codes[row]];
    if (first < 0) firsts[codes[row]] = row;
    else if (values[first] !== values[row]) return false;
  }
  return true;
}
