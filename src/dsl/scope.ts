import type { Dtype, Fields } from "../core/dtype.js";
import { required } from "../ops/parameter.js";
import { callNode, columnNode } from "../plan/build-expr.js";
import { chosenNames } from "../plan/selector.js";
import { Expression } from "./expression.js";
import { formulaNode } from "./formula.js";
import { readParameter } from "./parameters.js";
import { byNames, ColumnSelector } from "./selectors.js";

/** A `col` and an `expr` that belong together: both free, or both bound to one schema. */
export interface Builders {
  readonly col: (...names: unknown[]) => Expression;
  readonly expr: (text: string, result?: Dtype) => Expression;
}

/** @param fields the schema to bind to, or null for free expressions */
export function scopeOf(fields: Fields | null): Builders {
  return {
    col(name, ...more) {
      // Only further names count, so that `names.map(col)` works.
      if (typeof more[0] !== "string") {
        return new Expression(
          columnNode(readParameter("col", required("name", "text"), name as string), fields),
        );
      }
      const choice = byNames("col", [name, ...more]);
      if (fields !== null) chosenNames(choice, fields);
      return new ColumnSelector(choice);
    },
    expr(text, result) {
      const node = formulaNode(readParameter("expr", required("formula", "text"), text), fields);
      if (result === undefined) return new Expression(node);
      const dtype = readParameter("expr", required("result", "dtype"), result);
      return new Expression(callNode("claim", [node], { dtype }));
    },
  };
}
