import { type BaseDtype, type Dtype, sameDtype, type StructDtype } from "../core/dtype.js";
import { baseOf, dtypeLabel, isNullable, kindOf, structOf } from "../core/dtype.js";
import { SchemaError } from "../core/errors.js";
import * as messages from "../core/messages.js";
import { didYouMean } from "../core/nearest.js";
import { repeated } from "../core/repeated.js";
import { say } from "../core/say.js";
import type { Integer, Scalar } from "../core/scalar.js";
import { MICROS_PER_DAY, microsFromDays } from "../core/time.js";
import { CAST_TARGETS } from "../ops/conversion.js";
import type { Reach, RowOperation } from "../ops/define.js";
import type { Options, Rule, Typing } from "../ops/rule.js";
import { operations, type OpName } from "../ops/table.js";
import type { Checked, CheckedLiteral, Length, Nulls } from "./checked.js";
import { checkedCall, dtypeOf, UNTYPED_NULL } from "./checked.js";
import { castTo, convert, labelOf, meet } from "./meet.js";

/** A call whose operands are checked, and which is about to be. */
interface Call {
  readonly rule: Rule;
  readonly verb: string;
  readonly args: readonly Checked[];
  readonly options: Options;
}

/** What a typing settles. The rule and the call supply what it leaves out. */
interface Typed {
  readonly dtype: BaseDtype;
  readonly args?: readonly Checked[];
  readonly options?: Options;
  readonly nulls?: Nulls;
  readonly length?: Length;
}

/** Applies an operation's rule to checked operands. Its twin for the compiler is `types/apply.ts`. */
export function checkCall(op: OpName, args: readonly Checked[], given: Options): Checked {
  const { rule, reach, completeOptions }: Pick<RowOperation, "rule" | "completeOptions"> & { reach: Reach } =
    operations[op];
  const options = completeOptions?.(given) ?? given;
  const call = { rule, verb: rule.verb ?? `use ${op} on`, args, options };
  const typed = rule.typing === undefined ? lookUp(call) : TYPINGS[rule.typing](call);
  return checkedCall(op, typed.args ?? args, typed.options ?? options, {
    dtype: typed.dtype,
    nulls: typed.nulls ?? nullsOf(call, typed.dtype),
    length: typed.length ?? lengthOf(reach, args),
  });
}

function lookUp({ rule, verb, args }: Call): Typed & { args: readonly Checked[] } {
  const met = meet(args, rule, verb);
  const result = rule.returns[kindOf(met)]!;
  return { dtype: result === "same" ? met : result, args: args.map((arg) => convert(arg, met, rule.exact)) };
}

const TYPINGS: Record<Typing, (call: Call) => Typed> = {
  len: () => ({ dtype: "u32" }),

  when(call) {
    const isValue = (index: number): boolean => index % 2 === 1 || index === call.args.length - 1;
    call.args.forEach((arg, index) => isValue(index) || checkCondition(arg));
    const values = call.args.filter((_, index) => isValue(index));
    const dtype = meet(values, call.rule, call.verb);
    const args = call.args.map((arg, index) => (isValue(index) ? convert(arg, dtype) : arg));
    return { dtype, args, nulls: mostNull(values) };
  },

  filter({ args: [values, condition] }) {
    return { dtype: withDtype(values).dtype, args: [values, checkCondition(condition)] };
  },

  over({ args }) {
    const { dtype, nulls } = args.map(withDtype)[0];
    return { dtype, nulls: nulls === "ifEmpty" ? "never" : nulls, length: "rows" };
  },

  isIn({ rule, verb, args: [operand], options }) {
    meet([operand], rule, verb);
    const listed = (options.values as readonly CheckedLiteral[]).filter(({ value }) => value !== null);
    const values = listed.flatMap((literal) =>
      asListed(literal, meet([operand, literal], rule, verb), operand),
    );
    return { dtype: "bool", options: { values } };
  },

  cast({ args: [operand], options }) {
    const target = options.dtype as Dtype;
    const dtype = baseOf(target);
    const targets: readonly string[] = CAST_TARGETS[kindOf(operand.dtype)];
    if (operand !== UNTYPED_NULL && !targets.includes(kindOf(target))) {
      throw new SchemaError(say(messages.cannotCast, labelOf(operand), dtypeLabel(dtype)));
    }
    const isBetweenEnums =
      kindOf(operand.dtype) === "enum" && kindOf(dtype) === "enum" && !sameDtype(operand.dtype, dtype);
    const args = [
      operand === UNTYPED_NULL ? convert(operand, dtype) : isBetweenEnums ? castTo(operand, "str") : operand,
    ];
    return isNullable(target) ? { dtype, args, nulls: "maybe" } : { dtype, args };
  },

  map({ args: [operand], options }) {
    const target = options.dtype as Dtype;
    return { dtype: baseOf(target), nulls: mostNull([withDtype(operand), declared(target)]) };
  },

  asText({ rule, verb, args, options }) {
    args.forEach((arg) => meet([arg], rule, verb));
    const texts = args.map((arg) => convert(arg, "str"));
    return { dtype: "str", args: texts, nulls: options.ignoreNulls ? "never" : mostNull(args) };
  },

  struct: ({ args, options }) => ({ dtype: structFrom(options, args.map(withDtype).map(dtypeOf)) }),

  field(call) {
    const { fields } = lookUp(call).dtype as StructDtype;
    const name = call.options.name as string;
    if (!Object.hasOwn(fields, name)) {
      throw new SchemaError(say(messages.unknownField, name) + didYouMean(name, Object.keys(fields)));
    }
    return { dtype: baseOf(fields[name]), nulls: mostNull([call.args[0], declared(fields[name])]) };
  },

  valueCounts: ({ args: [operand], options }) => ({
    dtype: structFrom(options, [dtypeOf(withDtype(operand)), options.normalize ? "f64" : "u32"]),
  }),

  rank: (call) => ({ ...lookUp(call), dtype: call.options.method === "average" ? "f64" : "u32" }),
};

/** A value of `isIn`'s list in the operand's own unit, or nothing when no such operand can equal it. */
function asListed(literal: CheckedLiteral, met: BaseDtype, operand: Checked): Scalar[] {
  if (literal.dtype === "date" && met === "datetime") return [microsFromDays(literal.value as number)];
  const { value } = convert(literal, met, true) as CheckedLiteral;
  if (operand.dtype !== "date" || met === "date") return [value];
  const [micros, day] = [BigInt(value as Integer), BigInt(MICROS_PER_DAY)];
  return micros % day === 0n ? [Number(micros / day)] : [];
}

/** Refuses a bare null, where nothing else can lend it a dtype. */
export function withDtype(operand: Checked): Checked {
  if (operand === UNTYPED_NULL) throw new SchemaError(say(messages.untypedNull));
  return operand;
}

export function checkCondition(operand: Checked): Checked {
  if (operand.dtype === "bool" && operand !== UNTYPED_NULL) return operand;
  throw new SchemaError(say(messages.notACondition, labelOf(operand)));
}

export function conjunction(conditions: readonly Checked[]): Checked {
  return conditions.reduce((all, next) => checkCall("and", [all, next], {}));
}

export function checkDistinct(names: Iterable<string>): void {
  for (const name of repeated(names)) throw new SchemaError(say(messages.duplicateOutput, name));
}

function structFrom(options: Options, dtypes: readonly Dtype[]): StructDtype {
  const names = options.names as readonly string[];
  checkDistinct(names);
  return structOf(Object.fromEntries(names.map((name, index) => [name, dtypes[index]])));
}

function declared(dtype: Dtype): { nulls: Nulls } {
  return { nulls: isNullable(dtype) ? "maybe" : "never" };
}

const NULLS: readonly Nulls[] = ["never", "ifEmpty", "maybe"];

function mostNull(operands: readonly { nulls: Nulls }[]): Nulls {
  let most = 0;
  for (const { nulls } of operands) most = Math.max(most, NULLS.indexOf(nulls));
  return NULLS[most];
}

function nullsOf({ rule: { nulls: rule }, args, options }: Call, result: BaseDtype): Nulls {
  const [first, second] = args;
  if (rule === "always" || options.strict === false) return "maybe";
  if (rule === "never") return rule;
  if (rule === "first") return first.nulls;
  if (rule === "empty") return first.nulls === "maybe" || first.length === "own" ? "maybe" : "ifEmpty";
  if (rule === "all") return NULLS.find((level) => args.some(({ nulls }) => nulls === level))!;
  const mayDivideByZero =
    rule === "divisor" && result !== "f64" && (second.kind !== "literal" || second.value === 0);
  return mayDivideByZero ? "maybe" : mostNull(args);
}

const LENGTHS: readonly Length[] = ["constant", "scalar", "rows", "own"];

function lengthOf(reach: Reach, args: readonly Checked[]): Length {
  if (reach === "aggregate") return "scalar";
  if (reach === "reshape") return "own";
  let longest = reach === "window" ? 1 : 0;
  for (const arg of args) longest = Math.max(longest, LENGTHS.indexOf(arg.length));
  return LENGTHS[longest];
}
