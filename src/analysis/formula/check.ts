import type { Dtype, Fields } from "../../core/dtype.js";
import { TypeframeError } from "../../core/errors.js";
import * as messages from "../../core/messages.js";
import { buildUp, postOrder } from "../../core/post-order.js";
import { Expression } from "../../dsl/expression.js";
import { buildPart } from "../../dsl/formula.js";
import { checkExprs } from "../../plan/check-expr.js";
import { dtypeOf } from "../../plan/checked.js";
import type { ExprNode } from "../../plan/expr-node.js";
import { parseFormula, type Syntax } from "../../plan/formula/parse.js";
import { ELEMENT } from "../../plan/items.js";
import { partsOf } from "../sentences.js";

/** What the run-time checker makes of a formula. */
export interface Verdict {
  readonly dtype?: Dtype | undefined;
  /** What each part gives, by the offset of its own word. It ends at the first fault. */
  readonly dtypes: ReadonlyMap<number, Dtype>;
  readonly fault?: { readonly message: string; readonly offset: number };
}

/** @param fields null where it is not known which frame takes the formula */
export function checkFormula(text: string, fields: Fields | null): Verdict {
  const starts = new Map<Syntax, number>();
  const dtypes = new Map<number, Dtype>();
  let offset: number | undefined;
  try {
    const root = parseFormula(text, starts);
    buildUp<Syntax, unknown>([root], (syntax, args) => {
      offset = starts.get(syntax)!;
      const part = buildPart(syntax, args, fields);
      const dtype = part instanceof Expression ? dtypeOfNode(part.node, fields) : undefined;
      if (dtype !== undefined) dtypes.set(offset, dtype);
      return part;
    });
    return { dtype: dtypes.get(starts.get(root)!), dtypes };
  } catch (error) {
    if (!(error instanceof TypeframeError)) throw error;
    const character = partsOf(error.message, messages.syntax)?.[1];
    offset ??= character === undefined ? text.length : Number(character) - 1;
    return { dtypes, fault: { message: error.message, offset } };
  }
}

/** A part of a list's body is checked only with the whole. */
function dtypeOfNode(node: ExprNode, fields: Fields | null): Dtype | undefined {
  if (node.checked !== null) return dtypeOf(node.checked);
  const isInBody = postOrder([node], ({ args }) => args).some(
    ({ op, name }) => op === "column" && name === ELEMENT,
  );
  return fields === null || isInBody ? undefined : dtypeOf(checkExprs([node], fields)[0].expr);
}
