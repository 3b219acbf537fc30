import { union } from "../core/bounds.js";
import type { Implementations, Outcome } from "./define.js";
import * as js from "./template/js.js";
import { BLANKS, isTrue, plainValue } from "./template/value.js";

export const conditional = {
  // The operands are condition, value, condition, value, … and last the fallback.
  when: {
    sees: "failures",
    evaluate(operands: Outcome[]) {
      const last = operands.length - 1;
      for (let arm = 0; arm < last; arm += 2) {
        const condition = operands[arm];
        if (condition === true) return operands[arm + 1];
        if (condition !== false && condition !== null) return condition;
      }
      return operands[last];
    },
    emit(w, operands) {
      let result = operands[operands.length - 1];
      for (let arm = operands.length - 3; arm >= 0; arm -= 2) {
        const { failure } = operands[arm];
        result = w.select(w.bind(isTrue(operands[arm])), operands[arm + 1], result);
        if (failure === null) continue;
        const failed = { ...plainValue(BLANKS[w.form], w.form), failure };
        result = w.select(w.bind(js.ne(failure, js.NULL)), failed, result);
      }
      return result;
    },
    bounds: (operands) => union(operands.filter((_, i) => i % 2 === 1 || i === operands.length - 1)),
  },
} satisfies Implementations;
