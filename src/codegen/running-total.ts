import type { Code } from "../rowwise/template/code.js";
import * as js from "../rowwise/template/js.js";
import { isPresent, type Value } from "../rowwise/template/value.js";
import { pickWithoutBranch } from "./branch-free.js";
import type { Statement } from "./statement.js";
import type { Block, Unit } from "./unit.js";

/**
 * Ends a loop's body by adding its result to a total instead of storing it, so that a sum needs no
 * column. Floats are compensated step for step as in `kernels/aggregates/float-sum.ts`, to give the same bits.
 *
 * @returns the statement after the loop, which leaves the sum, its error and the count in `totals`
 */
export function addToTotal(unit: Unit, block: Block, result: Value, totals: Code): Statement {
  const { form, valid } = result;
  const parts = ["sum", "error", "count"].map((name) => unit.prelude.declare(js.literal(0), name, "mutable"));
  const [sum, error, count] = parts;
  const value = form === "bool" ? js.toNumber(result.code) : result.code;
  const term =
    valid === null
      ? value
      : block.bind(pickWithoutBranch(unit, block, form, valid, value, js.literal(0)), "term");
  const counted: [Code, Code] = [count, js.int32(js.add(count, js.toNumber(isPresent(result))))];
  if (form === "float") {
    const next = block.declare(js.add(sum, term), "next");
    const part = block.declare(js.sub(next, sum), "part");
    const lost = js.add(js.sub(sum, js.sub(next, part)), js.sub(term, part));
    block.assign([error, js.add(error, lost)], [sum, next], counted);
  } else {
    block.assign([sum, js.add(sum, term)]);
    block.assign(counted);
  }
  return { kind: "assign", assignments: parts.map((part, i) => [js.lookUp(totals, i), part]) };
}
