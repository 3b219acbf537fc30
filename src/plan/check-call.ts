import { type BaseDtype, isOf } from "../core/dtype.js";
import { SchemaError } from "../core/errors.js";
import { say } from "../core/say.js";
import type { Options } from "../ops/parameter.js";
import { type NullRule, type Reach, roleOf, type Rule, valuesAmong } from "../ops/rule.js";
import { type OpName, ruleOf } from "../ops/table.js";
import { type Checked, checkedCall, type Length, type Nulls, UNTYPED_NULL } from "./checked.js";
import { labelOf, withDtype } from "./coerce.js";
import { matchSignature } from "./match.js";
import { outcomeOf } from "./results.js";
import * as messages from "../core/messages.js";

/** Applies an operation's rule to checked operands. Its twin for the compiler is `types/apply.ts`. */
export function checkCall(op: OpName, args: readonly Checked[], given: Options): Checked {
  const rule = ruleOf(op);
  const options = rule.derive === undefined ? given : { ...given, ...rule.derive(given as never) };
  if (rule.layout !== undefined) checkRoles(rule, args);
  const match = matchSignature(op, valuesAmong(rule, args));
  const outcome = outcomeOf(match, options, op);
  const { dtype, values = match.values } = outcome;
  return checkedCall(op, withValues(rule, args, values), outcome.options ?? options, {
    dtype,
    nulls: outcome.nulls ?? (options.strict === false ? "maybe" : nullsOf(rule.nulls, values, dtype)),
    length: lengthOf(rule.reach, args),
  });
}

function checkRoles(rule: Rule, args: readonly Checked[]): void {
  args.forEach((arg, index) => {
    const role = roleOf(rule, index, args.length);
    if (role === "condition") checkCondition(arg);
    if (role === "key") withDtype(arg);
  });
}

/** The operands, with these in the places of the values. */
function withValues(rule: Rule, args: readonly Checked[], values: readonly Checked[]): readonly Checked[] {
  if (rule.layout === undefined) return values;
  let next = 0;
  return args.map((arg, index) => (roleOf(rule, index, args.length) === "value" ? values[next++] : arg));
}

export function checkCondition(operand: Checked): Checked {
  if (operand.dtype === "bool" && operand !== UNTYPED_NULL) return operand;
  throw new SchemaError(say(messages.notACondition, labelOf(operand)));
}

export function conjunction(conditions: readonly Checked[]): Checked {
  return conditions.reduce((all, next) => checkCall("and", [all, next], {}));
}

const NULLS: readonly Nulls[] = ["never", "ifEmpty", "maybe"];

function mostNull(operands: readonly Checked[]): Nulls {
  let most = 0;
  for (const { nulls } of operands) most = Math.max(most, NULLS.indexOf(nulls));
  return NULLS[most];
}

function nullsOf(rule: NullRule, values: readonly Checked[], result: BaseDtype): Nulls {
  const [first, second] = values;
  switch (rule) {
    case "never":
      return "never";
    case "always":
      return "maybe";
    case "any":
      return mostNull(values);
    case "all":
      return NULLS.find((level) => values.some(({ nulls }) => nulls === level))!;
    case "first":
      return first.nulls;
    case "divisor": {
      const mayBeZero = second.kind !== "literal" || second.value === 0;
      return mayBeZero && isOf(result, "bounded") ? "maybe" : mostNull(values);
    }
    case "empty":
      return first.nulls === "maybe" || first.length === "own" ? "maybe" : "ifEmpty";
    case "grouped":
      return first.nulls === "ifEmpty" ? "never" : first.nulls;
  }
}

const LENGTHS: readonly Length[] = ["constant", "scalar", "rows", "own"];

function longest(least: Length, operands: readonly Checked[]): Length {
  let most = LENGTHS.indexOf(least);
  for (const { length } of operands) most = Math.max(most, LENGTHS.indexOf(length));
  return LENGTHS[most];
}

function lengthOf(reach: Reach, operands: readonly Checked[]): Length {
  switch (reach) {
    case "row":
      return longest("constant", operands);
    case "aggregate":
      return "scalar";
    case "window":
      return longest("scalar", operands);
    case "partition":
      return "rows";
    case "reshape":
      return "own";
  }
}
