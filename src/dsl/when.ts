import { SchemaError } from "../core/errors.js";
import { say } from "../core/messages.js";
import { checkCondition } from "../plan/check-call.js";
import type { WhenFunction } from "../types/when.js";
import { Expression, operandTree, refuseBoolean } from "./expression.js";
import { callTree, type Tree } from "./tree.js";

/** A chain's conditions and values, newest first, so that adding an arm copies nothing. */
interface Chain {
  readonly last: Tree;
  readonly earlier: Chain | null;
}

class Condition {
  readonly #chain: Chain;

  constructor(given: readonly unknown[], earlier: Chain | null) {
    if (given.length !== 1) throw new SchemaError(say("argumentCount", "when"));
    const last = operandTree(refuseBoolean(given[0]));
    if (last.checked !== null) checkCondition(last.checked);
    this.#chain = { last, earlier };
  }

  then(value: unknown): Branches {
    return new Branches({ last: operandTree(value), earlier: this.#chain });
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

  override get tree(): Tree {
    this.#closed ??= this.otherwise(null);
    return this.#closed.tree;
  }

  when(...given: unknown[]): Condition {
    return new Condition(given, this.#chain);
  }

  otherwise(value: unknown): Expression {
    const operands = [operandTree(value)];
    for (let link: Chain | null = this.#chain; link !== null; link = link.earlier) operands.push(link.last);
    return new Expression(callTree("when", operands.reverse()));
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
