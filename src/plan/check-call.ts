import { type BaseDtype, isOf } from "../core/dtype.js";
import { SchemaError } from "../core/errors.js";
import * as messages from "../core/messages.js";
import { say } from "../core/say.js";
import { isForwards, type Span, spanProblem } from "../core/span.js";
import { flagsFor, type Options } from "../ops/parameter.js";
import { type NullRule, type Reach, roleOf, type Rule, valuesAmong } from "../ops/rule.js";
import { type OpName, ruleOf } from "../ops/table.js";
import { type Checked, checkedCall, leastNull, type Length, mostNull, type Nulls } from "./checked.js";
import { checkCondition, withDtype } from "./coerce.js";
import { elementOf } from "./items.js";
import { matchSignature } from "./match.js";
import { outcomeOf } from "./results/table.js";

/** Applies an operation's rule to checked operands. Its twin for the compiler is `types/apply.ts`. */
export function checkCall(op: OpName, args: readonly Checked[], given: Options): Checked {
  const rule = ruleOf(op);
  let options = rule.derive === undefined ? given : { ...given, ...rule.derive(given as never) };
  if (rule.takesScalars && args.some(({ length }) => length === "rows" || length === "own")) {
    throw new SchemaError(say(messages.needsScalars, op));
  }
  if (rule.layout !== undefined) checkRoles(rule, args);
  if (rule.layout === "keyed") checkFlags(op, args, options);
  const match = matchSignature(op, valuesAmong(rule, args));
  checkSpans(op, options, match.dtype);
  if (rule.perList !== undefined) {
    options = { ...options, body: checkCall(rule.perList as OpName, [elementOf(match.dtype)], given) };
  }
  const outcome = outcomeOf(match, options, op);
  if (outcome.instead !== undefined) return outcome.instead;
  const { dtype, values = match.values } = outcome;
  return checkedCall(op, withValues(rule, args, values), outcome.options ?? options, {
    dtype,
    nulls: outcome.nulls ?? (options.strict === false ? "maybe" : nullsOf(rule.nulls, values, dtype)),
    length: lengthOf(rule.reach, args),
  });
}

function checkSpans(op: OpName, options: Options, dtype: BaseDtype): void {
  for (const { name, accepts } of ruleOf(op).parameters ?? []) {
    if (accepts !== "span") continue;
    const span = options[name] as Span;
    const problem =
      name === "every" && !isForwards(span) ? "must be more than nothing" : spanProblem(span, dtype);
    if (problem !== undefined) throw new SchemaError(`${op}: '${span.text}' ${problem}`);
  }
}

/** The flags are for the keys of `orderBy` where there is such a setting, and otherwise for all of them. */
function checkFlags(op: OpName, args: readonly Checked[], options: Options): void {
  const keys = args.slice(typeof options.orderBy === "number" ? args.length - options.orderBy : 1);
  for (const { name, accepts } of ruleOf(op).settings ?? []) {
    if (accepts === "flags")
      flagsFor(keys, op, name, (options[name] ?? false) as boolean | readonly boolean[]);
  }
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

export function conjunction(conditions: readonly Checked[]): Checked {
  return conditions.reduce((all, next) => checkCall("and", [all, next], {}));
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
      return leastNull(values);
    case "first":
      return first.nulls;
    case "divisor": {
      const mayBeZero = second.kind !== "literal" || second.value === 0;
      return mayBeZero && isOf(result, "bounded") ? "maybe" : mostNull(values);
    }
    case "empty":
      return values.some(({ nulls, length }) => nulls === "maybe" || length === "own") ? "maybe" : "ifEmpty";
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
