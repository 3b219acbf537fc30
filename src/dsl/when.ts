import { SchemaError } from "../core/errors.js";
import * as messages from "../core/messages.js";
import { say } from "../core/say.js";
import { callNode } from "../plan/build-expr.js";
import { checkCondition } from "../plan/coerce.js";
import type { ExprNode } from "../plan/expr-node.js";
import type { WhenFunction } from "../types/when.js";
import { typedAs } from "./agreement/typed-as.js";
import { Expression, operandNode, refuseBoolean } from "./expression.js";
import { type Outline, outlineOfExpressions } from "./outline.js";
import { shower } from "./show.js";

/** A chain's conditions and values, newest first, so that adding an arm copies nothing. */
interface Chain {
  readonly last: ExprNode;
  readonly earlier: Chain | null;
}

/** What stands behind the `When` type. */
export class PendingArm {
  readonly #chain: Chain;

  constructor(given: readonly unknown[], earlier: Chain | null) {
    if (given.length !== 1) throw new SchemaError(say(messages.argumentCount, "when"));
    const last = operandNode(refuseBoolean(given[0]));
    if (last.checked !== null) checkCondition(last.checked);
    this.#chain = { last, earlier };
    showOutline(this);
  }

  get outline(): Outline {
    return outlineOfExpressions(operandsOf(this.#chain));
  }

  then(value: unknown): Branches {
    return new Branches({ last: operandNode(value), earlier: this.#chain });
  }
}

const showOutline = shower(PendingArm.prototype, ["outline"]);

function operandsOf(chain: Chain): ExprNode[] {
  const operands: ExprNode[] = [];
  for (let link: Chain | null = chain; link !== null; link = link.earlier) operands.push(link.last);
  return operands.reverse();
}

/** A chain that may go on, or be used as it is. Only then is its tree built. */
export class Branches extends Expression {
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

  when(...given: [condition: unknown]): PendingArm {
    return new PendingArm(given, this.#chain);
  }

  otherwise(value: unknown): Expression {
    return new Expression(callNode("when", [...operandsOf(this.#chain), operandNode(value)]));
  }
}

/**
 * Starts a conditional. Each row takes the value of its first true condition; a null condition is
 * false, and with no `otherwise` the other rows are null. A branch that a row does not take never raises.
 *
 * @example
 * when(col("qty").gt(100)).then("bulk").when(col("qty").gt(0)).then("retail").otherwise("none")
 */
export const when = typedAs<WhenFunction>()((...given: [condition: unknown]) => new PendingArm(given, null));
