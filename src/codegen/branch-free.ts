import { floatCells, wideCells } from "../rowwise/helpers/cells.js";
import type { Code } from "../rowwise/template/code.js";
import * as js from "../rowwise/template/js.js";
import type { Form } from "../rowwise/template/value.js";
import type { Block, Unit } from "./unit.js";

/**
 * Picks one of two values by a flag, with no branch: on data that the processor cannot predict, a
 * wrong guess costs more than computing both. Integers are masked, and wider values go through a
 * two-cell array that the flag indexes. It is for loops, whose flags are numbers.
 */
export function pickWithoutBranch(
  unit: Unit,
  block: Block,
  form: Form,
  flag: Code,
  ifOne: Code,
  ifZero: Code,
): Code {
  const throughCells = (cells: Code): Code => {
    block.assign([js.lookUp(cells, 0), ifZero], [js.lookUp(cells, 1), ifOne]);
    return js.element(cells, js.toNumber(flag));
  };
  switch (form) {
    case "int32":
    case "bool":
      return js.bitXor(ifZero, js.bitAnd(js.bitXor(ifOne, ifZero), js.sub(0, js.toNumber(flag))));
    case "double":
    case "float":
      return throughCells(unit.helper({ floatCells }));
    case "bigint":
      return throughCells(unit.helper({ wideCells }));
    case "text":
    case "struct":
    case "list":
      return js.pick(flag, ifOne, ifZero);
  }
}
