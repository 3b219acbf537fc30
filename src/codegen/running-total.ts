import { type Code, js } from "../rowwise/template/code.js";
import { isPresent, type Value } from "../rowwise/template/value.js";
import { pickWithoutBranch } from "./branch-free.js";
import type { Block, Unit } from "./unit.js";

/**
 * Ends a loop's body by adding its result to a total instead of storing it, so that a sum needs no
 * column. Floats are compensated step for step as in `kernels/aggregates/float-sum.ts`, to give the same bits.
 *
 * @returns the statement after the loop, which leaves the sum, its error and the count in `values`
 */
export function addToTotal(unit: Unit, block: Block, result: Value): Code {
  const { code, form, valid } = result;
  unit.prelude.push(js`let sum = 0, error = 0, count = 0;`);
  const term = valid === null ? code : block.bind(pickWithoutBranch(unit, block, form, valid, code, js`0`));
  if (form === "float") {
    block.add(js`const next = sum + ${term}, part = next - sum;`);
    block.add(js`error += sum - (next - part) + (${term} - part), sum = next;`);
  } else {
    block.add(js`sum += ${term};`);
  }
  block.add(js`count = (count + ${isPresent(result)}) | 0;`);
  return js`values[0] = sum, values[1] = error, values[2] = count;`;
}
