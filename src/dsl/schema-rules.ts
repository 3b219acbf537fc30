import { describeValue } from "../core/describe-value.js";
import type { Fields } from "../core/dtype.js";
import { SchemaError } from "../core/errors.js";
import { buildUp } from "../core/post-order.js";
import { isPlainObject } from "../core/records.js";
import { checkExprs, checkKeepsRows } from "../plan/check-expr.js";
import type { Output } from "../plan/checked.js";
import { checkCondition } from "../plan/coerce.js";
import type { ExprNode } from "../plan/expr-node.js";
import { areRowWise, columnsOf } from "../plan/expressions.js";
import { Expression, refuseBoolean } from "./expression.js";
import { inputNodes } from "./inputs.js";
import type { Refinements } from "./refinements.js";
import { scopeOf } from "./scope.js";

/** A bool expression that no row may make false. */
export interface Rule extends Output {
  /** As it was written, but bound to no schema, so that it can be checked against other dtypes. */
  readonly node: ExprNode;
  /** The columns that it reads. */
  readonly columns: readonly string[];
  /** Whether a row's verdict depends on that row alone. */
  readonly isRowWise: boolean;
}

/** All that a schema asks of data. */
export interface Contract {
  readonly fields: Fields;
  /** In order of declaration. */
  readonly rules: readonly Rule[];
  /** Those of a schema that `fromZod` made. */
  readonly refinements: Refinements | undefined;
}

/** The names under which `validate` reports, with zod's first. */
export function ruleNamesOf({ rules, refinements }: Contract): string[] {
  return [...(refinements?.names ?? []), ...rules.map(({ name }) => name)];
}

/** The contract's rules, and then those that `withRules` was given. */
export function rulesWith(contract: Contract, given: unknown): Rule[] {
  const { fields } = contract;
  const conditions: unknown = typeof given === "function" ? given(scopeOf(fields)) : given;
  if (!isPlainObject(conditions)) {
    const found = conditions instanceof Expression ? "one with no name" : describeValue(conditions);
    throw new SchemaError(
      `withRules takes an object of conditions, or a callback that gives one, not ${found}`,
    );
  }
  const taken = new Set(ruleNamesOf(contract));
  const added = Object.entries(conditions).map(([name, condition]) => {
    if (taken.has(name)) throw new SchemaError(`the schema already has a rule named '${name}'`);
    return blaming(name, () => checkRule(name, nodeOf(condition, fields), fields));
  });
  return [...contract.rules, ...added];
}

/** The rules whose columns are all among `fields`, checked against the dtypes that they have there. */
export function rulesWithin(rules: readonly Rule[], fields: Fields): Rule[] {
  return rules
    .filter(({ columns }) => columns.every((name) => fields.has(name)))
    .map(({ name, node }) => blaming(name, () => checkRule(name, node, fields)));
}

function nodeOf(condition: unknown, fields: Fields): ExprNode {
  if (!(refuseBoolean(condition) instanceof Expression)) {
    const hint = typeof condition === "string" ? "; write a formula as expr(...)" : "";
    throw new SchemaError(`expected an expression, not ${describeValue(condition)}${hint}`);
  }
  const nodes = inputNodes([condition], fields);
  if (nodes.length === 1) return nodes[0];
  throw new SchemaError(`a rule is one condition, not ${nodes.length}; join them with allHorizontal`);
}

function checkRule(name: string, node: ExprNode, fields: Fields): Rule {
  const [{ expr }] = checkExprs([node], fields);
  checkKeepsRows({ name, expr: checkCondition(expr) }, "withRules");
  return { name, expr, node: unbound(node), columns: [...columnsOf([expr])], isRowWise: areRowWise([expr]) };
}

function unbound(root: ExprNode): ExprNode {
  return buildUp<ExprNode, ExprNode>([root], (node, args) =>
    node.op === "literal" ? node : { ...node, args, checked: null },
  )[0];
}

function blaming(name: string, check: () => Rule): Rule {
  try {
    return check();
  } catch (cause) {
    throw cause instanceof SchemaError
      ? new SchemaError(`${cause.message}; in the rule '${name}'`, { cause })
      : cause;
  }
}
