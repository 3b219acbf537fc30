import { floatCells, wideCells } from "../rowwise/helpers/cells.js";
import { type Code, js } from "../rowwise/template/code.js";
import type { Form } from "../rowwise/template/value.js";
import type { Block, Unit } from "./unit.js";

/**
 * Picks one of two values by a flag, with no branch: on data that the processor cannot predict, a
 * wrong guess costs more than computing both. Integers are masked, and wider values go through a
 * two-cell array that the flag indexes.
 */
export function pickWithoutBranch(
  unit: Unit,
  block: Block,
  form: Form,
  flag: Code,
  ifOne: Code,
  ifZero: Code,
): Code {
  if (form === "text" || form === "struct") return js`${flag} ? ${ifOne} : ${ifZero}`;
  if (form === "int32" || form === "bool") return js`${ifZero} ^ ((${ifOne} ^ ${ifZero}) & (0 - ${flag}))`;
  const cells = unit.helper(form === "bigint" ? { wideCells } : { floatCells });
  block.add(js`${cells}[0] = ${ifZero}, ${cells}[1] = ${ifOne};`);
  return unit.at(cells, flag);
}
