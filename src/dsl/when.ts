import { SchemaError } from "../core/errors.js";
import * as messages from "../core/messages.js";
import { say } from "../core/say.js";
import { callNode } from "../plan/build-expr.js";
import { checkCondition } from "../plan/check-call.js";
import type { ExprNode } from "../plan/expr-node.js";
import type { WhenFunction } from "../types/when.js";
import { Expression, operandNode, refuseBoolean } from "./expression.js";

/** A chain's conditions and values, newest first, so that adding an arm copies nothing. */
interface Chain {
  readonly last: ExprNode;
  readonly earlier: Chain | null;
}

class Condition {
  readonly #chain: Chain;

  constructor(given: readonly unknown[], earlier: Chain | null) {
    if (given.length !== 1) throw new SchemaError(say(messages.argumentCount, "when"));
    const last = operandNode(refuseBoolean(given[0]));
    if (last.checked !== null) checkCondition(last.checked);
    this.#chain = { last, earlier };
  }

  then(value: unknown): Branches {
    return new Branches({ last: operandNode(value), earlier: this.#chain });
  }
}

/** A chain that may go on, or be used as it is. Only then is its tree built. */
class Branches extends Expression {
  readonly #chain: Chain;
  #closed: Expression | undefined;

  constructor(chain: Chain) {
    super(null);
    this.#chain = chain;
  }

  override get node(): ExprNode {
    this.#closed ??= this.otherwise(null);
    return this.#closed.node;
  }

  when(...given: unknown[]): Condition {
    return new Condition(given, this.#chain);
  }

  otherwise(value: unknown): Expression {
    const operands = [operandNode(value)];
    for (let link: Chain | null = this.#chain; link !== null; link = link.earlier) operands.push(link.last);
    return new Expression(callNode("when", operands.reverse()));
  }
}

/**
 * Starts a conditional. Each row takes the value of its first true condition; a null condition is
 * false, and with no `otherwise` the other rows are null. A branch that a row does not take never raises.
 *
 * @example
 * when(col("qty").gt(100)).then("bulk").when(col("qty").gt(0)).then("retail").otherwise("none")
 */
export const when = ((...given: unknown[]) => new Condition(given, null)) as unknown as WhenFunction;
