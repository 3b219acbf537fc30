import type { Dtype, Fields } from "../core/dtype.js";
import { SchemaError } from "../core/errors.js";
import { say } from "../core/say.js";
import { required } from "../ops/parameter.js";
import { callNode, columnNode } from "../plan/build-expr.js";
import { Expression } from "./expression.js";
import { formulaNode } from "./formula.js";
import { readParameter } from "./parameters.js";
import * as messages from "../core/messages.js";

/** A `col` and an `expr` that belong together: both free, or both bound to one schema. */
export interface Builders {
  readonly col: (name: string) => Expression;
  readonly expr: (text: string, result?: Dtype) => Expression;
}

/** @param fields the schema to bind to, or null for free expressions */
export function scopeOf(fields: Fields | null): Builders {
  return {
    col(name, next?: unknown) {
      // Only a second name is refused, so that `names.map(col)` works.
      if (typeof next === "string") throw new SchemaError(say(messages.argumentCount, "col"));
      return new Expression(columnNode(readParameter("col", required("name", "text"), name), fields));
    },
    expr(text, result) {
      const node = formulaNode(readParameter("expr", required("formula", "text"), text), fields);
      if (result === undefined) return new Expression(node);
      const dtype = readParameter("expr", required("result", "dtype"), result);
      return new Expression(callNode("claim", [node], { dtype }));
    },
  };
}
